import { missingFunction } from "../hints.ts";
import { CompileError, type Explanation, type FailedRun } from "../language.ts";
import { enclosing, field, syntaxReader } from "../read-syntax.ts";

const HOW_TO_READ = 'require("fs").readFileSync(0, "utf8").split("\\n")';
/** What esbuild says of an import that is not a path. */
const UNRESOLVED_PACKAGE = /Could not resolve "([^./"][^"]*)"/;
const LOOPS = ["for_statement", "for_in_statement", "while_statement", "do_statement"];

export const lacksPackage = ({ output }: CompileError): boolean => UNRESOLVED_PACKAGE.test(output);

/** The same refusal, in plainer words where it is for an npm package. */
export function withPackageAdvice(error: CompileError): CompileError {
  const name = error.output.match(UNRESOLVED_PACKAGE)?.[1];
  if (!name) return error;
  return new CompileError(
    `"${name}" is not one of Node's own modules, and npm packages are not available. ` +
      `To read the input's lines, use ${HOW_TO_READ}.`,
    error.output,
  );
}

const habitsOf = syntaxReader(["typescript", "javascript"], (root) => {
  const awaits = root.descendantsOfType("await_expression");
  const asksQuestion = root
    .descendantsOfType("call_expression")
    .some((call) => field(field(call, "function"), "property")?.text === "question");
  const awaitsAgain = awaits.length > 1 || awaits.some((node) => enclosing(node, LOOPS));
  return { awaitsSeveralQuestions: asksQuestion && awaitsAgain };
});

export async function explainNodeFailure(run: FailedRun): Promise<Explanation | undefined> {
  // A question that is never answered ends the program without a word.
  const mayHaveLostLines =
    !run.inputWasTyped &&
    ["WA", "RE"].includes(run.verdict) &&
    (run.stderr === "" || run.stderr.includes("ERR_USE_AFTER_CLOSE")) &&
    run.source.files.some((file) => habitsOf(file).awaitsSeveralQuestions);
  if (!mayHaveLostLines) return missingFunction(run);
  const hint =
    "When the input arrives all at once, readline drops the lines that no question() is " +
    `waiting for, so the second one never gets its line. Read them all: ${HOW_TO_READ}.`;
  return { kind: "lost-question", hint };
}
