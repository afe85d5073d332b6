import { newSeed, type StressResult, stressSubmission } from "../commands/stress-submission.ts";
import { CourseError } from "../common/errors.ts";
import { showSize } from "../common/units.ts";
import { counted } from "../common/words.ts";
import { duration } from "../course/quantities.ts";
import { joinNonEmpty } from "../reporting/model/strings.ts";
import { renderCounterexample } from "../reporting/terminal/submission.ts";
import { safeName, safeText } from "../reporting/terminal/text.ts";
import { EXIT } from "./exit-status.ts";
import type { JudgeFlags } from "./flags.ts";
import { Interrupted, print, tell, withTerminal } from "./terminal.ts";

export interface StressFlags extends JudgeFlags {
  problem?: string;
  course: string;
  seed?: number;
  budget?: string;
  out: string;
}

function parseBudget(text: string): number {
  const { data, error } = duration.safeParse(text);
  if (!error) return data;
  throw new CourseError({
    file: "--budget",
    cause: `cannot be "${text}"`,
    remedy: error.issues[0]?.message ?? "",
  });
}

function render({ counterexample, tries, seed }: StressResult): string {
  const tried = counted(tries, "input");
  if (!counterexample) {
    return `No failure in ${tried} (seed ${seed}). A larger --budget looks further.`;
  }
  const { bytes, firstBytes, fullyShrunk, path = "" } = counterexample;
  return joinNonEmpty([
    `${renderCounterexample(counterexample)}\n`,
    `Tried ${tried}. The first failure had ${showSize(firstBytes)}; ` +
      `this one has ${showSize(bytes)}.`,
    !fullyShrunk &&
      `The budget ended first: --seed ${seed} with a larger --budget shrinks it further.`,
    `Wrote ${safeName(path)}`,
  ]);
}

export async function stress(file: string, flags: StressFlags): Promise<void> {
  const budgetMs = flags.budget === undefined ? undefined : parseBudget(flags.budget);
  const { seed = newSeed() } = flags;
  const result = await withTerminal(flags, ({ onProgress, ...shared }) =>
    stressSubmission(file, {
      ...flags,
      ...shared,
      seed,
      budgetMs,
      onProgress: process.stderr.isTTY ? onProgress : undefined,
    }),
  ).catch((error) => {
    // A search is not cached, so it cannot be taken up again.
    if (error instanceof Interrupted)
      error.message = `Interrupted. To repeat this search, add --seed ${seed}.`;
    throw error;
  });
  for (const warning of result.warnings) tell(`Warning: ${safeText(warning)}`);
  for (const gap of result.sandbox.notEnforced)
    tell(`Not enforced by the sandbox: ${safeText(gap)}`);
  print(flags.json ? JSON.stringify(result, undefined, 2) : render(result));
  process.exitCode = result.counterexample ? EXIT.demandNotMet : EXIT.done;
}
