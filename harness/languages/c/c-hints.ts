import { listed } from "../../common/words.ts";
import type { FailedRun } from "../language.ts";
import { missingNameHint } from "../missing-names.ts";
import { field, syntaxReader } from "../read-syntax.ts";

interface Warning {
  /** As in "line 3 of sum.c". Left out for a place in a system header. */
  place?: string;
  message: string;
  /** GCC and Clang word a warning differently, but both end it with its option's name. */
  option: string;
  /** Only GCC names it. */
  inFunction?: string;
}

const FUNCTION_HEADING = /: In (?:\w+ )*function ['‘](.+)['’]:$/;
const WARNING = /^(.+?):(\d+):\d+: warning: (.*) \[(-W[\w-]+)\]$/;
/** A name in angle brackets is one of the compiler's own. */
const QUOTED_NAME = /['‘]([^'’<]+)['’]/;
const ENDS_WITHOUT_RETURN = /^(no return statement|control reaches end|non-void function does not)/;

function warningsIn(compilerOutput: string): Warning[] {
  const warnings: Warning[] = [];
  let inFunction: string | undefined;
  for (const text of compilerOutput.split("\n")) {
    inFunction = text.match(FUNCTION_HEADING)?.[1] ?? inFunction;
    const [, file, line, message = "", option = ""] = text.match(WARNING) ?? [];
    if (!file) continue;
    const place = file.startsWith("/") ? undefined : `line ${line} of ${file}`;
    warnings.push({ place, message, option, inFunction });
  }
  return warnings;
}

const inBrackets = (place: string | undefined): string => (place ? ` (${place})` : "");

/** Each as "total (line 3 of sum.c)". */
export function unsetVariablesIn(compilerOutput: string): string[] {
  const variables = warningsIn(compilerOutput)
    .filter(({ option }) => option.endsWith("uninitialized"))
    .flatMap(({ message, place }) => {
      const name = message.match(QUOTED_NAME)?.[1];
      return name ? name + inBrackets(place) : [];
    });
  return [...new Set(variables)];
}

function unsetVariableHint({ compilerOutput }: FailedRun): string | undefined {
  const variables = unsetVariablesIn(compilerOutput);
  if (variables.length === 0) return undefined;
  return (
    `A variable may be read before it is set: ${listed(variables)}. ` +
    "A local variable has no value until you give it one."
  );
}

function missingReturnHint({ compilerOutput }: FailedRun): string | undefined {
  const warning = warningsIn(compilerOutput).find(
    ({ option, message }) => option === "-Wreturn-type" && ENDS_WITHOUT_RETURN.test(message),
  );
  if (!warning) return undefined;
  const subject = warning.inFunction ? `The function ${warning.inFunction}` : "A function";
  return (
    `${subject} can end without returning a value${inBrackets(warning.place)}. ` +
    "Return one on every path, or declare it void."
  );
}

const habitsOf = syntaxReader(["c", "cpp"], (root) => ({
  flushesInput: root
    .descendantsOfType("call_expression")
    .filter((call) => field(call, "function")?.text === "fflush")
    .some((call) => field(call, "arguments")?.firstNamedChild?.text === "stdin"),
}));

function flushedInputHint({ source, verdict }: FailedRun): string | undefined {
  if (verdict !== "WA" || !source.files.some((file) => habitsOf(file).flushesInput)) {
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
