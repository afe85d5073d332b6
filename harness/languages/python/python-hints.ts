import { missingFunction, READ_AFTER_ANSWER } from "../hints.ts";
import type { Explanation, FailedRun } from "../language.ts";

export async function explainPythonFailure(run: FailedRun): Promise<Explanation | undefined> {
  const readPastInput = run.printedAnswer && /^EOFError\b/m.test(run.stderr);
  return readPastInput ? READ_AFTER_ANSWER : missingFunction(run);
}
