// Chooses among the possible prompts those whose removal leaves the shape of the answer. This only
// proposes: whether what is left is right is for the problem's own comparison to say.
import { LINE_FEED } from "../../common/text/bytes.ts";
import type { Endings } from "./endings.ts";
import { shapeOf, VALUE } from "./wording.ts";

/** The part of a piece that is no prompt. */
export interface Kept {
  from: number;
  to: number;
}

/** One way to have dropped prompts from the pieces so far. */
interface Path {
  /** How much of the answer's shape it has matched. */
  matched: number;
  /** Its last prompt left its line open. The program may end that line after reading. */
  isLineOpen: boolean;
  kept?: Kept;
  previous?: Path;
}

/** Paths part only at a line that could be both prompt and answer, so real runs have few. */
const MAX_PATHS = 16;

export const leavesLineOpen = (output: Buffer, { end }: Endings, to: number): boolean =>
  to < end && output[end - 1] !== LINE_FEED;

/** How far into `answer` a path gets with `shape` added; undefined if they differ. */
function advance(answer: string, matched: number, shape: string): number | undefined {
  const continuesValue = shape[0] === VALUE && answer[matched - 1] === VALUE;
  const added = continuesValue ? shape.slice(1) : shape;
  if (answer.startsWith(added, matched)) return matched + added.length;
  const rest = answer.length - matched;
  const endsInSpareLines =
    added.length > rest &&
    added.startsWith(answer.slice(matched)) &&
    !/[^\n]/.test(added.slice(rest));
  return endsInSpareLines ? answer.length : undefined;
}

class Alignment {
  readonly #output: Buffer;
  readonly #keepsLines: boolean;
  readonly answer: string;

  constructor(output: Buffer, answer: Buffer, keepsLines: boolean) {
    this.#output = output;
    this.#keepsLines = keepsLines;
    this.answer = shapeOf(answer.toString(), keepsLines);
  }

  /** The paths that go on through one more piece. Of two that meet, the one that drops more. */
  extend(paths: Path[], endings: Endings): Path[] {
    const { start, end } = endings;
    const startsWithLineFeed = start < end && this.#output[start] === LINE_FEED;
    const reached = new Map<string, Path>();
    for (const from of startsWithLineFeed ? [start + 1, start] : [start]) {
      const steps = this.#stepsOf(endings, from);
      for (const previous of paths) {
        if (from > start && !previous.isLineOpen) continue;
        let matched: number | undefined = previous.matched;
        for (const { to, shape } of steps) {
          matched = advance(this.answer, matched, shape);
          if (matched === undefined) break;
          const isLineOpen = leavesLineOpen(this.#output, endings, to);
          const key = `${matched} ${isLineOpen}`;
          if (reached.has(key)) continue;
          reached.set(key, { matched, isLineOpen, kept: { from, to }, previous });
        }
      }
    }
    return [...reached.values()].sort((a, b) => b.matched - a.matched).slice(0, MAX_PATHS);
  }

  #stepsOf({ promptStarts }: Endings, from: number): { to: number; shape: string }[] {
    const stops = promptStarts.filter((to) => to >= from);
    return stops.map((to, index) => {
      const text = this.#output.toString("utf8", stops[index - 1] ?? from, to);
      return { to, shape: shapeOf(text, this.#keepsLines) };
    });
  }
}

function keptAlong(path: Path): Kept[] {
  const kept: Kept[] = [];
  for (let step: Path | undefined = path; step?.kept; step = step.previous) kept.push(step.kept);
  return kept.reverse();
}

/** What to keep of each piece. If no choice gives the answer, only of those that agree with it. */
export function align(
  output: Buffer,
  pieces: Endings[],
  answer: Buffer,
  keepsLines: boolean,
): Kept[] {
  const alignment = new Alignment(output, answer, keepsLines);
  let furthest: Path = { matched: 0, isLineOpen: false };
  let paths = [furthest];
  for (const endings of pieces) {
    paths = alignment.extend(paths, endings);
    const [best] = paths;
    if (!best) return keptAlong(furthest);
    if (best.matched > furthest.matched) furthest = best;
  }
  const whole = paths.find(({ matched }) => !/[^\n]/.test(alignment.answer.slice(matched)));
  return keptAlong(whole ?? furthest);
}
