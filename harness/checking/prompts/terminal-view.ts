import { StringDecoder } from "node:string_decoder";
import { LINE_FEED } from "../../common/text/bytes.ts";
import { KIB } from "../../common/units.ts";
import type { Excerpt } from "../../record/schema.ts";
import { cutsWithin, type TypedRun } from "./pieces.ts";

const SHOWN_BYTES = 4 * KIB;
const ENTER = Buffer.from("\n");

function* partsOf(run: TypedRun): Generator<Buffer> {
  const cuts = cutsWithin(run);
  let shown = 0;
  for (const [index, { printed, typed }] of cuts.entries()) {
    yield run.output.subarray(shown, printed);
    shown = printed;
    const typedEnd = cuts[index + 1]?.typed ?? run.typedBytes;
    const echo = run.input.subarray(typed, typedEnd);
    yield echo;
    // A person ends each answer with Enter, even a word or a line that has none in the input.
    if (typedEnd > typed && echo.at(-1) !== LINE_FEED) yield ENTER;
  }
  yield run.output.subarray(shown);
}

/** The start of the run as a terminal would show it: with the input where it was typed. */
export function terminalView(run: TypedRun): Excerpt {
  const decoder = new StringDecoder();
  let text = "";
  let room = SHOWN_BYTES;
  for (const part of partsOf(run)) {
    text += decoder.write(part.subarray(0, room));
    if (part.length > room) return { text, cut: true };
    room -= part.length;
  }
  return { text: text + decoder.end() };
}
