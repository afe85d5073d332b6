import { packagePath } from "../../../common/package.ts";
import type { Script, Step } from "../../../course/calls/step.ts";
import { grammarFor } from "../../../syntax/grammars.ts";
import { type Caller, type CallNeeds, calledNamesOf } from "../../calls/caller.ts";
import { PLAIN_SPELLING } from "../../calls/spell.ts";
import { filesToLoad, findTrialCode, notesOnTrialCode } from "../../calls/trial-code.ts";
import { CompileError, type Source, type SourceFile, type Toolchain } from "../../language.ts";
import { revisePlan } from "../../plan.ts";
import { asArgument } from "../../tools.ts";
import { writeSource } from "../../write-source.ts";
import { nodeTopLevelOf } from "./node-top-level.ts";
import { rewriteFile, withExposureAtEnd } from "./rewrite-file.ts";
import type { Request } from "./runtime/request.ts";

const CALLER_FILE = "casejudge-caller.cjs";
/** The entry of a submission whose functions lie in several files. */
const INDEX_FILE = "casejudge-files.js";

let bundledCaller: Promise<string> | undefined;

async function bundleCaller(): Promise<string> {
  const { build } = await import("esbuild");
  const { outputFiles } = await build({
    entryPoints: [packagePath("harness/languages/node/calls/runtime/main.ts")],
    absWorkingDir: packagePath(),
    bundle: true,
    format: "cjs",
    platform: "node",
    target: `node${process.versions.node}`,
    tsconfigRaw: {},
    write: false,
  });
  return outputFiles[0]?.text ?? "";
}

function indexOf(loaded: string[]): SourceFile {
  const lines = loaded.map(
    (name, index) => `export * as file${index} from ${JSON.stringify(asArgument(name))};\n`,
  );
  return { name: INDEX_FILE, text: lines.join("") };
}

const isScript = ({ name }: SourceFile): boolean =>
  ["typescript", "javascript"].includes(grammarFor(name) ?? "");

function sourceWith(
  own: Source,
  loaded: string[],
  change: (file: SourceFile) => SourceFile,
): Source {
  const files = own.files.map((file) => (isScript(file) ? change(file) : file));
  return loaded.length > 1
    ? { files: [...files, indexOf(loaded)], entry: INDEX_FILE }
    : { files, entry: loaded[0] ?? own.entry };
}

/** Bundles `rewritten` in place of the plan's source, which reports and hints go on reading. */
const withCaller = (node: Toolchain, rewritten: Source, untouched: Source): Toolchain => ({
  ...node,
  async build(job) {
    const bundle = (source: Source): Promise<string> => {
      writeSource(job.folder, source.files);
      return node.build({ ...job, source });
    };
    // The compiler's messages must quote lines as the student wrote them.
    const program = await bundle(rewritten).catch((error) => {
      if (error instanceof CompileError) return bundle(untouched);
      throw error;
    });
    bundledCaller ??= bundleCaller();
    const text = `const PROGRAM = ${JSON.stringify(asArgument(program))};\n${await bundledCaller}`;
    writeSource(job.folder, [{ name: CALLER_FILE, text }]);
    return CALLER_FILE;
  },
});

/** The code of the cases, without any types, by its written text. */
async function javaScriptOf({ withCode }: CallNeeds): Promise<Map<string, string>> {
  const translated = new Map<string, string>();
  for (const { expression, assigns, isChecked } of withCode.flat()) {
    if (expression.kind !== "code" || translated.has(expression.text)) continue;
    const { transform } = await import("esbuild");
    const isValue = (isChecked || assigns) && expression.text.startsWith("{");
    const text = isValue ? `(${expression.text})` : expression.text;
    translated.set(expression.text, (await transform(text, { loader: "ts" })).code);
  }
  return translated;
}

export const nodeCaller: Caller = {
  spelling: {
    ...PLAIN_SPELLING,
    nan: "NaN",
    infinity: "Infinity",
    names: "camel",
    construct: "new ",
    tuple: PLAIN_SPELLING.list,
    set: (items) => `new Set(${PLAIN_SPELLING.list(items)})`,
  },

  async join(own, needs) {
    const calledNames = calledNamesOf(needs);
    const scripts = own.source.files.filter(isScript).map((file) => {
      const { statements, ...rest } = nodeTopLevelOf(file);
      return {
        ...file,
        ...rest,
        statements: statements.filter(({ form }) => form !== "mainGuard"),
      };
    });
    const sound = scripts.filter(({ hasSyntaxError }) => !hasSyntaxError);
    const trials = findTrialCode(sound, calledNames);
    const loaded = filesToLoad(scripts, own.source.entry, calledNames);
    const source = sourceWith(own.source, loaded, (file) => rewriteFile(file, trials));
    const untouched = sourceWith(own.source, loaded, withExposureAtEnd);
    const toolchain = withCaller(own.toolchain, source, untouched);
    const guesses = [...own.guesses, ...notesOnTrialCode(sound, trials)];

    const javaScript = await javaScriptOf(needs);
    const translate = (step: Step): Step => {
      const text = step.expression.kind === "code" && javaScript.get(step.expression.text);
      return text ? { ...step, expression: { kind: "code", text } } : step;
    };
    const requestFor = (script: Script): Request => ({
      ...script,
      steps: script.steps.map(translate),
      files: loaded,
      parameterTypes: scripts.flatMap(({ parameterTypes }) => parameterTypes),
      onlyName: calledNames.length === 1 ? calledNames[0] : undefined,
    });
    return {
      plan: revisePlan(own, { toolchain, guesses }, ["calls", source, calledNames]),
      request: (script) => JSON.stringify(requestFor(script)),
    };
  },
};
