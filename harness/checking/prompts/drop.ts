import { isSpace, LINE_FEED } from "../../common/text/bytes.ts";
import { MIB } from "../../common/units.ts";
import type { Comparison } from "../../course/course.ts";
import { align, type Kept, leavesLineOpen } from "./align.ts";
import { type Endings, endingsOf } from "./endings.ts";
import type { TypedRun } from "./pieces.ts";
import { ResultLines, resultFormsOf } from "./results.ts";
import { shapeOf } from "./wording.ts";

/** Above this, only evident prompts are dropped, which needs no copy of the whole as text. */
const MAX_ALIGNED_BYTES = 2 * MIB;

export interface ExpectedOutput {
  answer: Buffer;
  mode: Comparison["mode"];
  /** From the answers of the problem's other cases: see `resultFormsOf`. */
  resultForms?: readonly string[];
}

/** Joins the parts in `chosen`, and then all but the evident prompts of the other pieces. */
function joinKept(output: Buffer, pieces: Endings[], chosen: Kept[]): Buffer {
  let isLineOpen = false;
  const parts = pieces.map((piece, index) => {
    const endsOpenLine = isLineOpen && output[piece.start] === LINE_FEED;
    const evident = { from: piece.start + Number(endsOpenLine), to: piece.evidentStart };
    const { from, to } = chosen[index] ?? evident;
    isLineOpen = leavesLineOpen(output, piece, to);
    return output.subarray(from, to);
  });
  return Buffer.concat(parts);
}

/** The output without its prompts, for the problem's comparison to judge against the answer. */
export function dropPrompts(run: TypedRun, expected: ExpectedOutput): Buffer {
  const { input, output } = run;
  const { answer, mode, resultForms = [] } = expected;
  const forms = [...resultForms, ...resultFormsOf([{ input, answer }])];
  const pieces = endingsOf(run, new ResultLines(forms, input));
  const evident = joinKept(output, pieces, []);
  const isLarge = Math.max(evident.length, answer.length) > MAX_ALIGNED_BYTES;
  if (isLarge || evident.equals(answer)) return evident;
  const keepsLines = mode === "lines" || mode === "exact";
  return joinKept(output, pieces, align(output, pieces, answer, keepsLines));
}

/**
 * The output without what is a prompt beyond fair doubt. This makes an answer of a reference's run,
 * and is what a checker or a matcher is given, since neither has one answer to go by.
 */
export const dropEvidentPrompts = (run: TypedRun): Buffer =>
  joinKept(run.output, endingsOf(run, new ResultLines([], run.input)), []);

const NUMBER_BYTES = new Set(Buffer.from("0123456789+-."));

function countTextBytes(bytes: Buffer): number {
  let count = 0;
  for (const byte of bytes) if (!isSpace(byte) && !NUMBER_BYTES.has(byte)) count++;
  return count;
}

/** Whether the output could be the answer with text added, so that more cuts might help. */
export function mayHidePrompts(output: Buffer, answer: Buffer): boolean {
  if (Math.max(output.length, answer.length) > MAX_ALIGNED_BYTES) {
    return countTextBytes(output) > countTextBytes(answer);
  }
  const printed = shapeOf(output.toString());
  const wanted = shapeOf(answer.toString());
  let found = 0;
  for (let index = 0; index < printed.length; index++) {
    if (printed[index] === wanted[found]) found++;
  }
  return found === wanted.length && printed.length > wanted.length;
}
