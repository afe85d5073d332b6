import { listed } from "../../common/words.ts";
import type { Place } from "../../record/causes.ts";
import { missingFunction } from "../hints.ts";
import type { Explanation, FailedRun } from "../language.ts";
import { field, syntaxReader } from "../read-syntax.ts";
import { unsetVariablesIn, warningsIn } from "./c-warnings.ts";

const ENDS_WITHOUT_RETURN = /^(no return statement|control reaches end|non-void function does not)/;

const inBrackets = (place: Place | undefined): string =>
  place ? ` (line ${place.line} of ${place.file})` : "";

function unsetVariable({ compilerOutput }: FailedRun): Explanation | undefined {
  const variables = unsetVariablesIn(compilerOutput);
  if (variables.length === 0) return undefined;
  const named = new Set(variables.map(({ name, place }) => name + inBrackets(place)));
  const hint =
    `A variable may be read before it is set: ${listed([...named])}. ` +
    "A local variable has no value until you give it one.";
  return { kind: "unset-variable", hint, place: variables.find(({ place }) => place)?.place };
}

function missingReturn({ compilerOutput }: FailedRun): Explanation | undefined {
  const warning = warningsIn(compilerOutput).find(
    ({ option, message }) => option === "-Wreturn-type" && ENDS_WITHOUT_RETURN.test(message),
  );
  if (!warning) return undefined;
  const subject = warning.inFunction ? `The function ${warning.inFunction}` : "A function";
  const hint =
    `${subject} can end without returning a value${inBrackets(warning.place)}. ` +
    "Return one on every path, or declare it void.";
  return { kind: "missing-return", hint, place: warning.place };
}

const habitsOf = syntaxReader(["c", "cpp"], (root) => ({
  linesFlushingInput: root
    .descendantsOfType("call_expression")
    .filter((call) => field(call, "function")?.text === "fflush")
    .filter((call) => field(call, "arguments")?.firstNamedChild?.text === "stdin")
    .map((call) => call.startPosition.row + 1),
}));

function flushedInput({ source, verdict }: FailedRun): Explanation | undefined {
  if (verdict !== "WA") return undefined;
  const [place] = source.files.flatMap((file) =>
    habitsOf(file).linesFlushingInput.map((line) => ({ file: file.name, line })),
  );
  const hint =
    "fflush(stdin) discards nothing here, so the next read still gets the rest of the line. " +
    'Skip white space with scanf(" ").';
  return place && { kind: "flushed-input", hint, place };
}

export async function explainCFailure(run: FailedRun): Promise<Explanation | undefined> {
  return (
    missingFunction(run) ??
    // Where the compiler takes a missing return to be unreachable, the program crashes or loops.
    (run.verdict === "WA" ? undefined : missingReturn(run)) ??
    unsetVariable(run) ??
    flushedInput(run) ??
    missingReturn(run)
  );
}
