// The reference of a problem with `prompts: ignore`. No answer can say which way of typing suits
// it, so the ways are held against each other.
import { readFileSync } from "node:fs";
import {
  hasSpaces,
  MAX_PORTIONS,
  mayWaitForEnter,
  type Way,
} from "../../../checking/prompts/attempts.ts";
import { dropEvidentPrompts } from "../../../checking/prompts/drop.ts";
import type { TypedRun } from "../../../checking/prompts/pieces.ts";
import type { RunFacts, Runner, RunRequest } from "../../../sandbox/runner.ts";
import type { Failure } from "../../verdict.ts";
import { runTyped } from "./typed-run.ts";

export interface ReferenceRun {
  way: Way;
  facts: RunFacts;
  typed: TypedRun;
  failure: Failure | undefined;
}

const PRINTS_OTHERWISE: Failure = {
  verdict: "WA",
  message:
    "It prints one thing when its input is typed, as `prompts: ignore` does, and another when " +
    "the input is a file. It must not take one read for one line, or for the whole input.",
};

const printsOnlyPrompts = ({ typed }: ReferenceRun): boolean =>
  dropEvidentPrompts(typed).toString().trim() === "";

/** One that waits for each line in turn can lose lines of a file, and then only stops early. */
const agrees = (plain: Buffer, typed: Buffer): boolean =>
  plain.equals(typed.subarray(0, plain.length));

async function chooseRun(
  input: Buffer,
  run: (way: Way) => Promise<ReferenceRun>,
): Promise<ReferenceRun> {
  const plain = await run({});
  let chosen = await run({ typing: { maxPortions: MAX_PORTIONS } });

  const { terminal } = chosen.facts;
  const ending = {
    verdict: chosen.failure?.verdict ?? "WA",
    output: chosen.typed.output,
    terminal,
  };
  if (mayWaitForEnter(ending, input) && (chosen.failure || printsOnlyPrompts(chosen))) {
    const enterAt = terminal?.askedPastEndAt;
    const pressed = await run({ typing: { maxPortions: MAX_PORTIONS, enterAt } });
    if (!pressed.failure && (chosen.failure || !printsOnlyPrompts(pressed))) chosen = pressed;
  }
  if (chosen.failure) return plain.failure ? chosen : { ...chosen, failure: PRINTS_OTHERWISE };
  if (!plain.failure && !agrees(plain.typed.output, chosen.typed.output)) {
    return { ...chosen, failure: PRINTS_OTHERWISE };
  }

  const hasPrompts = dropEvidentPrompts(chosen.typed).length < chosen.typed.output.length;
  if (!hasPrompts || !hasSpaces(input)) return chosen;
  const byWords = await run({
    typing: { maxPortions: MAX_PORTIONS, enterAt: chosen.way.typing?.enterAt, byWords: true },
  });
  return !byWords.failure && byWords.typed.output.equals(chosen.typed.output) ? byWords : chosen;
}

/** The run that it gives is the runner's last, so its files can be read. */
export async function runReferenceTyped(
  runner: Runner,
  request: RunRequest,
  failureOf: (facts: RunFacts) => Failure | undefined,
): Promise<ReferenceRun> {
  const input = request.input ? readFileSync(request.input) : Buffer.alloc(0);
  const runs: ReferenceRun[] = [];
  async function run(way: Way): Promise<ReferenceRun> {
    const { facts, typed } = await runTyped(runner, request, input, way);
    const made = { way, facts, typed, failure: failureOf(facts) };
    runs.push(made);
    return made;
  }
  const chosen = await chooseRun(input, run);
  const last = chosen.failure || chosen === runs.at(-1) ? chosen : await run(chosen.way);
  // Typing takes time that is not the reference's own.
  const cpuMs = Math.min(...runs.filter(({ failure }) => !failure).map(({ facts }) => facts.cpuMs));
  return { ...last, facts: { ...last.facts, cpuMs } };
}
