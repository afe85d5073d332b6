// Compares an output with its answer. Both are read through windows of fixed size (cursor.ts), so
// memory is flat whatever they hold. rules.ts turns a mode into rules, and match.ts finds the first
// difference that the rules do not excuse. message.ts and hint.ts then explain it.

import type { Comparison } from "../../course/course.ts";
import type { Cause } from "../../record/causes.ts";
import type { Diff } from "../../record/schema.ts";
import { withCursors } from "./cursor.ts";
import { hintFor } from "./hint.ts";
import { match } from "./match.ts";
import { describeDifference } from "./message.ts";
import { rulesOf } from "./rules.ts";

export { compareBinaryFiles } from "./binary.ts";

export interface Mismatch {
  message: string;
  hint?: string | undefined;
  cause?: Cause | undefined;
  diff: Diff;
}

/** Undefined if the output is accepted. `args` are the flags of mode "kattis". */
export function compareFiles(
  outputPath: string,
  answerPath: string,
  comparison: Comparison,
  args: string[] = [],
): Mismatch | undefined {
  const rules = rulesOf(comparison, args);
  return withCursors(outputPath, answerPath, (pair) => {
    if (match(pair, rules)) return undefined;
    const explanation = hintFor(pair, rules);
    return { ...describeDifference(pair), ...explanation };
  });
}
