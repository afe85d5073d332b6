import type { ExpectedExit } from "../../../course/listed-case.ts";
import type { Language } from "../../../languages/language.ts";
import type { RunFacts } from "../../../sandbox/runner.ts";
import type { CaseLimits } from "../../limits.ts";
import { type Failure, failureOf } from "../../verdict.ts";

export function acceptsStatus(expected: ExpectedExit = 0, status: number): boolean {
  if (expected === "any") return true;
  return expected === "nonzero" ? status !== 0 : status === expected;
}

export const diedOfException = ({ exitCode, stderr }: RunFacts, { exception }: Language): boolean =>
  exitCode !== 0 && exception !== undefined && stderr.search(exception) >= 0;

/**
 * What is wrong with how a run ended, if anything. Where the case expects a failure's status, a
 * wrong status is a wrong answer. A signal or a broken limit fails whatever the case expects.
 */
export function endingFailure(
  facts: RunFacts,
  limits: CaseLimits,
  language: Language,
  expected: ExpectedExit = 0,
): Failure | undefined {
  const failure = failureOf(facts, limits, language);
  const { exitCode, stoppedFor } = facts;
  const onlyStatusIsOpen = !stoppedFor && (!failure || failure.verdict === "RE");
  if (expected === 0 || exitCode === undefined || !onlyStatusIsOpen) return failure;
  if (acceptsStatus(expected, exitCode)) return undefined;
  if (diedOfException(facts, language)) return failure;
  const wanted = expected === "nonzero" ? "any status but 0" : `status ${expected}`;
  const message = `The program should exit with ${wanted}, but exited with ${exitCode}.`;
  return { verdict: "WA", message };
}
