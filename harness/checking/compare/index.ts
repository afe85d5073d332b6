import type { Comparison } from "../../course/course.ts";
import type { Diff } from "../../record/schema.ts";
import { Cursor } from "./cursor.ts";
import { hintFor } from "./hint.ts";
import { match } from "./match.ts";
import { describeDifference } from "./message.ts";
import { rulesOf } from "./rules.ts";

export interface Mismatch {
  message: string;
  hint?: string;
  diff: Diff;
}

function withCursor<T>(path: string, use: (cursor: Cursor) => T): T {
  const cursor = new Cursor(path);
  try {
    return use(cursor);
  } finally {
    cursor.close();
  }
}

/** Undefined if the output is accepted. Memory is flat whatever the files hold. `args` are the flags of mode "kattis". */
export function compareFiles(
  outputPath: string,
  answerPath: string,
  comparison: Comparison,
  args: string[] = [],
): Mismatch | undefined {
  const rules = rulesOf(comparison, args);
  return withCursor(outputPath, (output) =>
    withCursor(answerPath, (answer) => {
      const pair = { output, answer };
      if (match(pair, rules)) return undefined;
      const hint = hintFor(pair, rules);
      return { ...describeDifference(pair), ...(hint && { hint }) };
    }),
  );
}
