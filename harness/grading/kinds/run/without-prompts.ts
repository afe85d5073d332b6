// A case of a problem with `prompts: ignore`.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { differsOnlyInPrompts } from "../../../checking/prompts/advice.ts";
import { chooseAttempt, MAX_PORTIONS, type Way } from "../../../checking/prompts/attempts.ts";
import {
  dropEvidentPrompts,
  dropPrompts,
  type ExpectedOutput,
  mayHidePrompts,
} from "../../../checking/prompts/drop.ts";
import { resultFormsOf, SAMPLED_BYTES } from "../../../checking/prompts/results.ts";
import { terminalView } from "../../../checking/prompts/terminal-view.ts";
import { readRange } from "../../../common/chunks.ts";
import type { Slot } from "../../../sandbox/pool.ts";
import type { RunFacts } from "../../../sandbox/runner.ts";
import { stopLimits } from "../../limits.ts";
import type { Scratch } from "../../scratch.ts";
import type { Assessment, Attempt, CaseRun } from "./attempt.ts";
import type { RunCase } from "./suite.ts";
import { runTyped, withTypingTime } from "./typed-run.ts";

const UNDECIDED: Assessment = {
  verdict: "JE",
  message:
    "The output may be right but for its prompts, which can be found only in the first " +
    `${MAX_PORTIONS} lines or words of an input. Shorten this case, or remove \`prompts: ignore\`.`,
};
const UNSEEN_PROMPT_HINT =
  "Text is ignored as a prompt only if the program shows it and then waits for input. " +
  "If this is a prompt, flush the output before reading.";
const DROPPED_TEXT_HINT =
  "Prompts were left out before the output was checked, and all that is printed before the " +
  "first read counts as one. Print results after reading.";

/** A folder for each case would cost as much as running a small program. */
const outputFiles = new WeakMap<Slot, string>();

function saveOutput(scratch: Scratch, slot: Slot, output: Buffer): string {
  const path = outputFiles.get(slot) ?? join(scratch.newFolder(), "output");
  outputFiles.set(slot, path);
  // Emptying a file in place makes some file systems wait for the disk.
  rmSync(path, { force: true });
  writeFileSync(path, output);
  return path;
}

export function resultFormsIn(cases: RunCase[]): string[] {
  const sampleOf = ({ path }: { path: string }): Buffer => readRange(path, 0, SAMPLED_BYTES);
  return resultFormsOf(
    cases.map(({ input, answer }) => ({ input: sampleOf(input), answer: sampleOf(answer) })),
  );
}

/** Nothing for a checker or a matcher, which accepts more than one output. */
function expectedOutputOf({ rules, testCase }: CaseRun): ExpectedOutput | undefined {
  const { judging, resultForms } = rules;
  if (judging.kind !== "compare" || testCase.stdout) return undefined;
  return { answer: readFileSync(testCase.answer.path), mode: judging.comparison.mode, resultForms };
}

/** `assess` is given facts whose output is the program's without its prompts, as is the caller. */
export async function attemptWithoutPrompts(
  scratch: Scratch,
  run: CaseRun,
  slot: Slot,
  assess: (run: CaseRun, facts: RunFacts) => Promise<Assessment>,
): Promise<Attempt> {
  const input = readFileSync(run.testCase.input.path);
  const expected = expectedOutputOf(run);

  const { attempt, timed, isUndecided } = await chooseAttempt(input, async (way: Way) => {
    const limits = way.isUntimed ? withTypingTime(run.limits) : run.limits;
    const request = { ...run.request, limits: stopLimits(limits) };
    const { facts, typed } = await runTyped(slot.main, request, input, way);
    const kept = expected ? dropPrompts(typed, expected) : dropEvidentPrompts(typed);
    const outputPath = saveOutput(scratch, slot, kept);
    const assessment = await assess({ ...run, limits }, { ...facts, outputPath });
    const { verdict } = assessment;
    const { output } = typed;
    const mayHide =
      verdict === "WA" &&
      (expected ? mayHidePrompts(kept, expected.answer) : kept.length < output.length);
    const { terminal } = facts;
    return { verdict, output, terminal, mayHidePrompts: mayHide, facts, typed, kept, assessment };
  });

  if (attempt.verdict === "AC") return { facts: timed.facts, assessment: attempt.assessment };
  const assessment = { ...(isUndecided && expected ? UNDECIDED : attempt.assessment) };
  assessment.terminal = terminalView(attempt.typed);
  if (assessment.diff && expected && differsOnlyInPrompts(attempt.kept, expected.answer)) {
    assessment.hint = UNSEEN_PROMPT_HINT;
    assessment.cause = undefined;
  }
  if (!expected && attempt.mayHidePrompts && !assessment.subject) {
    assessment.hint ??= DROPPED_TEXT_HINT;
  }
  const outputPath = saveOutput(scratch, slot, attempt.kept);
  return { facts: { ...timed.facts, outputPath }, assessment };
}
