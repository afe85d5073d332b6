import type { HandIn } from "../../../checking/rules/hand-in.ts";
import { counted } from "../../../common/words.ts";
import type { DataFile } from "../../../languages/language.ts";
import { type TypeFault, typeErrorsIn } from "../../../languages/node/typecheck/errors.ts";
import { prepareTypecheck } from "../../../languages/node/typecheck/typecheck.ts";
import { quoted } from "../../../languages/tool-output.ts";
import type { ProgramSource } from "../../../programs/program.ts";
import { startOf } from "../../excerpts.ts";
import type { JudgeServices } from "../../services.ts";
import { isCopyOf } from "./hand-in.ts";
import { OUTPUT_LENGTH, runTool } from "./run-tool.ts";
import { type CheckResult, distinctPlaces, undecided } from "./suite.ts";

const JAVASCRIPT = /\.[cm]?js$/;
const MAY_HAVE_DECORATORS = /^\s*@\w/m;

function failureFor(
  errors: [TypeFault, ...TypeFault[]],
): Omit<CheckResult, "cpuMs" | "wallMs" | "memoryKiB"> {
  const [first] = errors;
  const count =
    errors.length > 1 ? `\nThere are ${counted(errors.length, "type error")} in all.` : "";
  const described = errors.map(({ file, line, text }) => `${file}:${line} ${text}\n`);
  return {
    verdict: "WA",
    message: `${first.file}:${first.line} has a type error: ${quoted(first.summary)}${count}`,
    output: startOf(described.join(""), OUTPUT_LENGTH),
    places: distinctPlaces(errors),
  };
}

async function checkOnce(
  services: JudgeServices,
  handIn: HandIn,
  program: ProgramSource,
  hasOlderDecorators: boolean,
): Promise<CheckResult> {
  const { files, support, starter } = handIn;
  const dataFiles: DataFile[] = program.dataFiles ?? [];
  const others = [...program.files, ...support];
  const run = await runTool(services, (folder) =>
    prepareTypecheck(folder, { files, others, dataFiles, starter, hasOlderDecorators }),
  );
  if (run.cutShort && !run.printedTooMuch) return undecided(`The type checker ${run.cutShort}.`);
  const errors = typeErrorsIn(run.stdout);
  if (run.exitCode !== 0 && errors.length === 0) {
    return undecided(`The type checker failed: ${quoted(run.stdout + run.stderr)}`);
  }
  const own = files.filter((file) => !isCopyOf(starter, file)).map(({ name }) => name);
  const [first, ...rest] = errors.filter(({ file }) => own.includes(file));
  if (first) return { ...failureFor([first, ...rest]), ...run.measured };
  // The checker stops at syntax errors, whichever file they lie in.
  const stopper = errors.find(({ isSyntax }) => isSyntax);
  if (stopper)
    return undecided(
      `The type checker stopped at ${stopper.file}:${stopper.line}: ${stopper.summary}`,
    );
  const unchecked = own.find((name) => JAVASCRIPT.test(name));
  const note = unchecked && { judgeMessage: `${unchecked} is JavaScript, and was not checked.` };
  return { verdict: "AC", message: "", ...run.measured, ...note };
}

export async function judgeTypes(
  services: JudgeServices,
  handIn: HandIn,
  program: ProgramSource,
): Promise<CheckResult> {
  const result = await checkOnce(services, handIn, program, false);
  const hasDecorators = handIn.files.some(({ text }) => MAY_HAVE_DECORATORS.test(text));
  if (result.verdict !== "WA" || !hasDecorators) return result;
  // TypeScript has two kinds of decorator, and programs with either kind run.
  const older = await checkOnce(services, handIn, program, true);
  return (older.places?.length ?? 0) < (result.places?.length ?? 0) ? older : result;
}
