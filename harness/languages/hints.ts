// Explanations that several languages give.
import type { Explanation, FailedRun } from "./language.ts";
import { missingNameHint } from "./missing-names.ts";

export const READ_AFTER_ANSWER: Explanation = {
  kind: "read-after-answer",
  hint:
    "The answer was right, but the program then read on past the end of its input. " +
    'Remove any closing "Press Enter" step.',
};

export function missingFunction({ source, stderr }: FailedRun): Explanation | undefined {
  const hint = missingNameHint(source, stderr);
  return hint ? { kind: "missing-function", hint } : undefined;
}
