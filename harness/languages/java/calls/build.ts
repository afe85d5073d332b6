import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { byCodeUnits } from "../../../common/order.ts";
import type { Step } from "../../../course/calls/step.ts";
import { codeDoesNotCompile } from "../../calls/compiled-caller.ts";
import { addShippedBuild, SHIPPED_FOLDER, shippedFiles } from "../../calls/shipped-code.ts";
import { type BuildJob, CompileError, type SourceFile, type Toolchain } from "../../language.ts";
import { filesUnder } from "../../tools.ts";
import { CLASS_FOLDER } from "../java-build.ts";
import { JAVAC_OPTIONS } from "../java-options.ts";
import { javaSyntaxOf } from "../java-syntax.ts";
import { codeClassOf, unfitCodeClass } from "./java-code.ts";
import { entryFirst, membersOf, withNothingPrivate } from "./java-members.ts";

export const CLASS_LIST = "program.class-list";

/** The toolchain builds only what has a main. */
const EMPTY_MAIN: SourceFile = {
  name: "CasejudgeMain.java",
  text: "final class CasejudgeMain { public static void main(String[] args) {} }\n",
};

/** Ours, and those that are anonymous or lie inside a method. */
const UNCALLED_CLASS = /^casejudge\.|(^|\.)Casejudge(Main|Code\d+)\b|\$\d|package-info$/;
/** javac names a symbol that it cannot find three lines below. */
const JAVAC_ERROR = /^(\S+):\d+: error: (.*)(?:\n.*\n.*\n +symbol: +(.*))?/gm;
const CODE_FILE = /CasejudgeCode(\d+)\.java$/;

async function addCaller(toolchain: Toolchain, job: BuildJob): Promise<void> {
  const [java = ""] = toolchain.start({ ...job, entry: "" }, 0).argv;
  const files = shippedFiles("java/calls/casejudge");
  const sources = files.map(({ name }) => `${SHIPPED_FOLDER}/${name}`);
  const args = [...JAVAC_OPTIONS, "-d", `${SHIPPED_FOLDER}/classes`, ...sources];
  const build = { files, tool: join(dirname(java), "javac"), args, product: "classes" };
  await addShippedBuild(job, build, CLASS_FOLDER);
}

/** Classes that no other holds come first, and among them those of the likeliest main file. */
function listClasses({ folder, source }: BuildJob): void {
  const likeliest = entryFirst(source).flatMap((file) =>
    javaSyntaxOf(file)
      .types.toSorted((a, b) => Number(b.isPublic) - Number(a.isPublic))
      .map(({ name }) => name),
  );
  const placeOf = (name: string): number => {
    const place = likeliest.indexOf(name.split(".").at(-1) ?? name);
    return place < 0 ? likeliest.length : place;
  };
  const names = filesUnder(join(folder, CLASS_FOLDER))
    .filter((path) => path.endsWith(".class"))
    .map((path) => path.slice(0, -".class".length).replaceAll("/", "."))
    .filter((name) => !UNCALLED_CLASS.test(name))
    .sort((a, b) => placeOf(a) - placeOf(b) || byCodeUnits(a, b));
  writeFileSync(join(folder, CLASS_LIST), names.join("\n"));
}

/** The first error of each case's code, by the case's place. */
function errorsInCode({ output }: CompileError): Map<number, string> {
  const errors = new Map<number, string>();
  for (const [, file = "", message = "", symbol] of output.matchAll(JAVAC_ERROR)) {
    const place = file.match(CODE_FILE)?.[1];
    if (place === undefined || errors.has(Number(place))) continue;
    errors.set(Number(place), symbol ? `${message}: ${symbol}` : message);
  }
  return errors;
}

function compile(toolchain: Toolchain, job: BuildJob, files: SourceFile[]): Promise<string> {
  const source = { files: [...files, EMPTY_MAIN], entry: EMPTY_MAIN.name };
  return toolchain.build({ ...job, source });
}

/** A case whose code does not compile with the submission costs only itself. */
async function compileWithCode(
  toolchain: Toolchain,
  job: BuildJob,
  cases: Step[][],
): Promise<void> {
  const members = membersOf(job.source);
  const own = job.source.files.map(withNothingPrivate);
  const code = cases.map((steps, index) => codeClassOf(steps, index, members));
  const withCaller = { ...job, flags: [...job.flags, "-cp", CLASS_FOLDER] };
  const failed = new Set<number>();
  for (;;) {
    try {
      await compile(toolchain, withCaller, [...own, ...code]);
      return;
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      const errors = [...errorsInCode(error)].filter(([index]) => !failed.has(index));
      if (errors.length === 0) {
        await compile(toolchain, job, job.source.files);
        throw new Error(`the submission compiles, but not with its calls (${error.message})`);
      }
      for (const [index, message] of errors) {
        failed.add(index);
        code[index] = unfitCodeClass(index, codeDoesNotCompile(message), members);
      }
    }
  }
}

/** Gives the name of the class to start. */
export async function buildWithCaller(
  toolchain: Toolchain,
  job: BuildJob,
  codeCases: Step[][],
): Promise<string> {
  await addCaller(toolchain, job);
  if (codeCases.length > 0) await compileWithCode(toolchain, job, codeCases);
  else await compile(toolchain, job, job.source.files);
  listClasses(job);
  return "casejudge.Caller";
}
