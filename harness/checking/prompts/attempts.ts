// No one way of typing suits every right program, so one that fails is run again in each other way
// that could matter. A right program that reads line by line is run once.

import { LINE_FEED } from "../../common/text/bytes.ts";
import type { Verdict } from "../../record/schema.ts";
import type { Cut, TerminalFacts, Typing } from "../../sandbox/terminal.ts";
import { asks } from "./wording.ts";

/** Each portion costs time, which in the first run counts against the limit. */
const FIRST_RUN_PORTIONS = 1000;
export const MAX_PORTIONS = 100_000;
const CLOSING_PROMPT_BYTES = 500;

export interface Way {
  /** Without it, the run is a plain one. */
  typing?: Typing;
  /** For a plain run: the cuts that it is known to have. */
  cuts?: Cut[];
  /** Another run has kept the time limit, and this one only looks for cuts. */
  isUntimed?: boolean;
}

export interface TypedAttempt {
  verdict: Verdict;
  output: Buffer;
  terminal?: TerminalFacts | undefined;
  /** Whether more cuts could turn a WA into AC. */
  mayHidePrompts: boolean;
}

export interface Chosen<T> {
  /** Its verdict stands. */
  attempt: T;
  /** Its time and memory are the program's. */
  timed: T;
  /** The output may be right, but the input is too long to find all of its prompts. */
  isUndecided?: boolean;
}

const isFinal = ({ verdict }: TypedAttempt): boolean => verdict === "AC" || verdict === "JE";

/** A closing "Press Enter" crashes or spins at the end of input, and Node drops an unended line. */
export function mayWaitForEnter(
  { verdict, output, terminal }: Omit<TypedAttempt, "mayHidePrompts">,
  input: Buffer,
): boolean {
  const printed = terminal?.askedPastEndAt;
  if (printed === undefined) return false;
  if (input.length > 0 && input.at(-1) !== LINE_FEED) return true;
  const before = output.toString("utf8", Math.max(0, printed - CLOSING_PROMPT_BYTES), printed);
  return verdict !== "WA" && asks(before.trimEnd().split("\n").at(-1) ?? "");
}

export const hasSpaces = (input: Buffer): boolean => input.includes(" ") || input.includes("\t");

function finerTypings(first: TypedAttempt, input: Buffer, enterAt: number | undefined): Typing[] {
  const byLines = { maxPortions: MAX_PORTIONS, enterAt };
  const missedLines = first.verdict === "TLE" || first.terminal?.gaveRestAtOnce;
  return [
    ...(missedLines ? [byLines] : []),
    ...(hasSpaces(input) ? [{ ...byLines, byWords: true }] : []),
  ];
}

/** Runs one case by `attempt`, as often as it takes, and says which run counts. */
export async function chooseAttempt<T extends TypedAttempt>(
  input: Buffer,
  attempt: (way: Way) => Promise<T>,
): Promise<Chosen<T>> {
  const typing: Typing = { maxPortions: FIRST_RUN_PORTIONS };
  const first = await attempt({ typing });
  let timed = first;

  let enterAt: number | undefined;
  if (!isFinal(first) && mayWaitForEnter(first, input)) {
    const pressedAt = first.terminal?.askedPastEndAt;
    const pressed = await attempt({ typing: { ...typing, enterAt: pressedAt } });
    if (isFinal(pressed) || pressed.verdict === "WA") [timed, enterAt] = [pressed, pressedAt];
  }
  if (isFinal(timed)) return { attempt: timed, timed };

  // Typing must cost no program a case that it would otherwise pass. Some take one read for the
  // whole input, and some print so much that a write for each line makes them late.
  const plain = await attempt({ cuts: first.terminal?.cuts.slice(0, 1) });
  if (isFinal(plain)) return { attempt: plain, timed: plain };
  if (timed.verdict === "TLE" && plain.verdict !== "TLE") timed = plain;

  let latest = timed;
  let missesCuts = false;
  for (const finer of finerTypings(first, input, enterAt)) {
    if (latest.verdict !== "WA" || !latest.mayHidePrompts) break;
    const recut = await attempt({ typing: finer, isUntimed: true });
    const endsAlike = isFinal(recut) || recut.verdict === "WA";
    if (endsAlike && recut.output.equals(timed.output)) latest = recut;
    missesCuts = recut.verdict === "TLE" || recut.terminal?.gaveRestAtOnce === true;
  }
  const opensWithPrompt = Boolean(first.terminal?.cuts[0]?.printed);
  const mayBeRight = latest.verdict === "WA" && latest.mayHidePrompts && opensWithPrompt;
  return { attempt: latest, timed, isUndecided: mayBeRight && missesCuts };
}
