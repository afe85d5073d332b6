// Which endings of each piece may be a prompt. Dropping any ending at all would pass a program
// that prints the right line and then a wrong one, or that prints "25" for "2". So an ending is
// made of whole lines, none of which looks like a result. docs/prompts.md lists the rules.
import { type Line, type Piece, piecesOf, type TypedRun } from "./pieces.ts";
import type { ResultLines } from "./results.ts";
import {
  asks,
  beginsWithRequest,
  endsWithMark,
  hasDigits,
  hasLetters,
  isBlank,
  PAUSE,
  shapeOf,
  wordsOf,
} from "./wording.ts";

export interface Endings {
  start: number;
  end: number;
  /** The offsets at which a prompt may begin, in order. The last is `end`: no prompt. */
  promptStarts: number[];
  /** The one among them to take where no answer can decide. */
  evidentStart: number;
}

type Place = "opening" | "middle" | "closing" | "unread";
type Likelihood = "never" | "possible" | "evident";

function placeOf(piece: Piece, isFirst: boolean, lastLine: string): Place {
  if (!piece.isCut) return "unread";
  // Node reads ahead even when its program is done, so a last request may mean nothing.
  const isNeverAnswered = piece.endsOutput && (piece.isPastInput || !asks(lastLine));
  if (isFirst) return piece.endsOutput && piece.isPastInput ? "closing" : "opening";
  return piece.isPastInput || isNeverAnswered ? "closing" : "middle";
}

/** For a program whose prompts have no mark: "Digite a" and then "Digite b". */
function isWordedLike(line: string, firstPrompt: string): boolean {
  if (endsWithMark(firstPrompt) || !hasLetters(line)) return false;
  const bothLeaveLineOpen = !line.endsWith("\n") && !firstPrompt.endsWith("\n");
  return bothLeaveLineOpen || wordsOf(line)[0] === wordsOf(firstPrompt)[0];
}

/** Judges the pieces of one run in order, and learns from each how the program words a prompt. */
class PromptFinder {
  readonly #results: ResultLines;
  readonly #openingShapes = new Set<string>();
  readonly #laterShapes = new Set<string>();
  /** The last line before the first request, unless the program began in silence. */
  #firstPrompt: string | undefined;

  constructor(results: ResultLines) {
    this.#results = results;
  }

  endingsOf(piece: Piece, isFirst: boolean): Endings {
    const { start, end, lastLines } = piece;
    const endings = { start, end, promptStarts: [end], evidentStart: end };
    const lastIndex = lastLines.findIndex(({ text }) => !isBlank(text));
    const lastLine = lastLines[lastIndex];
    if (!lastLine) return endings;
    const place = placeOf(piece, isFirst, lastLine.text);
    if (place === "unread" && !PAUSE.test(lastLine.text)) return endings;

    let isEvident = true;
    const allow = (offset: number): void => {
      endings.promptStarts.unshift(offset);
      if (isEvident) endings.evidentStart = offset;
    };
    const joint = this.#jointIn(lastLine);
    if (joint) {
      allow(joint.offset);
      if (this.#results.resembles(joint.before)) return endings;
      isEvident = !hasDigits(joint.before);
    }
    for (const line of lastLines.slice(lastIndex)) {
      const likelihood = this.#likelihoodOf(line.text, place, line === lastLine);
      if (likelihood === "never") break;
      isEvident &&= likelihood === "evident";
      allow(line.start);
      this.#learn(line.text, place, line === lastLine);
    }
    return endings;
  }

  /** Where a known prompt follows other text on its line, as after `printf("%d ", result)`. */
  #jointIn({ start, text }: Line): { offset: number; before: string } | undefined {
    const known = this.#firstPrompt;
    const repeats = known !== undefined && hasLetters(known) && text.endsWith(known);
    const index = repeats ? text.length - known.length : text.search(PAUSE);
    const before = text.slice(0, Math.max(0, index));
    // Bytes that are not UTF-8 have lost their offsets.
    if (isBlank(before) || before.includes("\ufffd")) return undefined;
    return { offset: start + Buffer.byteLength(before), before };
  }

  #likelihoodOf(line: string, place: Place, isLast: boolean): Likelihood {
    if (isBlank(line)) return "evident";
    if (place === "unread" && !isLast) return "never";
    const shape = shapeOf(line);
    if (place === "opening") {
      const isRule = !hasLetters(line) && !hasDigits(line);
      return !isRule && this.#results.hasShapeOfAnswer(line) ? "never" : "evident";
    }
    if (this.#openingShapes.has(shape)) return "evident";
    if (asks(line)) {
      if (this.#results.hasFormOfAnswer(line)) return "never";
      // "Too large, please try again" above a prompt is more likely a result.
      return isLast || endsWithMark(line) || beginsWithRequest(line) ? "evident" : "possible";
    }
    // A program that did not prompt for its first input gets no benefit of the doubt.
    if (this.#firstPrompt === undefined || this.#results.resembles(line)) return "never";
    if (place === "closing" && !this.#laterShapes.has(shape)) return "never";
    return isLast && isWordedLike(line, this.#firstPrompt) ? "evident" : "possible";
  }

  #learn(line: string, place: Place, isLast: boolean): void {
    if (place === "opening") this.#openingShapes.add(shapeOf(line));
    if (place === "opening" && isLast) this.#firstPrompt = line;
    if (place === "middle" && isLast) this.#laterShapes.add(shapeOf(line));
  }
}

export function endingsOf(run: TypedRun, results: ResultLines): Endings[] {
  const finder = new PromptFinder(results);
  return Array.from(piecesOf(run), (piece, index) => finder.endingsOf(piece, index === 0));
}
