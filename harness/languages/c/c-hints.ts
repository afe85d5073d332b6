import { listed } from "../../common/words.ts";
import type { FailedRun } from "../language.ts";
import { missingNameHint } from "../missing-names.ts";
import { field, syntaxReader } from "../read-syntax.ts";

// GCC and Clang word a warning differently, but both end it with its option's name.
const UNSET_VARIABLE =
  /^(.+?):(\d+):\d+: warning: (?:variable )?['‘]([^'’<]+)['’].*\[-W(?:\w+-)?uninitialized\]$/gm;
const FUNCTION_OR_MISSING_RETURN =
  /: In (?:\w+ )*function ['‘](.+)['’]:$|^(.+?):(\d+):\d+: warning: (?:no return statement|control reaches end|non-void function does not).*\[-Wreturn-type\]$/gm;

interface UnsetVariable {
  name: string;
  file: string;
  line: string;
}

export const unsetVariablesIn = (compilerOutput: string): UnsetVariable[] =>
  [...compilerOutput.matchAll(UNSET_VARIABLE)].map(([, file = "", line = "", name = ""]) => ({
    name,
    file,
    line,
  }));

function unsetVariableHint({ compilerOutput }: FailedRun): string | undefined {
  const places = unsetVariablesIn(compilerOutput).map(
    ({ name, file, line }) => `${name} (line ${line} of ${file})`,
  );
  if (places.length === 0) return undefined;
  return (
    `A variable may be read before it is set: ${listed([...new Set(places)])}. ` +
    "A local variable has no value until you give it one."
  );
}

function missingReturnHint({ compilerOutput }: FailedRun): string | undefined {
  let currentFunction = "A function";
  for (const [, heading, file, line] of compilerOutput.matchAll(FUNCTION_OR_MISSING_RETURN)) {
    if (heading) currentFunction = `The function ${heading}`;
    else {
      return (
        `${currentFunction} can end without returning a value (line ${line} of ${file}). ` +
        "Return one on every path, or declare it void."
      );
    }
  }
  return undefined;
}

const syntaxOf = syntaxReader(["c", "cpp"], (root) => ({
  flushesInput: root
    .descendantsOfType("call_expression")
    .filter((call) => field(call, "function")?.text === "fflush")
    .some((call) => field(call, "arguments")?.firstNamedChild?.text === "stdin"),
}));

function flushedInputHint({ source, verdict }: FailedRun): string | undefined {
  if (verdict !== "WA" || !source.files.some((file) => syntaxOf(file).flushesInput)) {
    return undefined;
  }
  return (
    "fflush(stdin) discards nothing here, so the next read still gets the rest of the line. " +
    'Skip white space with scanf(" ").'
  );
}

export async function explainCFailure(run: FailedRun): Promise<string | undefined> {
  return (
    missingNameHint(run.source, run.stderr) ??
    // Where the compiler takes a missing return to be unreachable, the program crashes or loops.
    (run.verdict === "WA" ? undefined : missingReturnHint(run)) ??
    unsetVariableHint(run) ??
    flushedInputHint(run) ??
    missingReturnHint(run)
  );
}
