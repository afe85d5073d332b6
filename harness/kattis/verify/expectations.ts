import { minimatch } from "minimatch";
import { isScoreWithin } from "../../authoring/verify/findings.ts";
import { scoreNodes } from "../../grading/score/tree.ts";
import type { CaseResult, SubmissionResult, Verdict } from "../../record/schema.ts";
import { globCovers } from "../package/expectations.ts";
import type { Expectation, KattisDetails, KattisVerdict } from "../package/types.ts";

/** The format knows four verdicts. It leaves open which one too much output gets. */
const COUNTS_AS: Partial<Record<Verdict, KattisVerdict[]>> = {
  AC: ["AC"],
  WA: ["WA"],
  TLE: ["TLE"],
  RE: ["RTE"],
  MLE: ["RTE"],
  OLE: ["WA", "RTE"],
};

const isOneOf = (verdicts: KattisVerdict[], { verdict }: CaseResult): boolean =>
  COUNTS_AS[verdict]?.some((counted) => verdicts.includes(counted)) ?? false;

/** Adds what the output validator said, to the team and to the judges, on lines of their own. */
export const withMessages = (
  text: string,
  { message, judgeMessage }: Pick<CaseResult, "message" | "judgeMessage">,
): string => [text, message, judgeMessage].filter(Boolean).join("\n");

export const casesUnder = ({ cases: glob }: Expectation, cases: CaseResult[]): CaseResult[] =>
  cases.filter(({ name }) => globCovers(glob, name));

function scoreFaults(
  { scoring }: KattisDetails,
  { cases: glob, score, partial }: Expectation,
  { cases }: SubmissionResult,
): string[] {
  if (!score && !partial) return [];
  if (!scoring) return ["is expected to have a score, but the problem is pass-fail"];
  const scores = scoreNodes(scoring, cases);
  const whole = scores.get(scoring);
  if (partial && whole) {
    // In the newer format a submission has a score in place of a verdict.
    const isAccepted = whole.accepted || (!scoring.zeroWhenRejected && whole.score > 0);
    if (!isAccepted) return ["should be partially accepted, but is rejected"];
    if (whole.score >= scoring.maxScore)
      return ["should be partially accepted, but has the full score"];
  }
  if (!score) return [];
  const named = [...scores].filter(([{ name }]) =>
    glob ? minimatch(name, glob) : name === scoring.name,
  );
  if (named.length === 0)
    return [`is expected to have a score on ${glob}, which names nothing that is scored`];
  const wanted = score[0] === score[1] ? score[0] : `from ${score[0]} to ${score[1]}`;
  return named
    .filter(([, earned]) => !isScoreWithin(earned.score, score))
    .map(
      ([{ name }, earned]) =>
        `should score ${wanted}${glob ? ` on ${name}` : ""}, but scores ${earned.score}`,
    );
}

/**
 * How a judged submission departs from one expectation. Each fault is the rest of a sentence that
 * starts with the submission's name.
 */
export function faultsAgainst(
  details: KattisDetails,
  expectation: Expectation,
  result: SubmissionResult,
): string[] {
  const { cases: glob, permitted, required, message } = expectation;
  const cases = casesUnder(expectation, result.cases);
  if (cases.length === 0) return [`has an expectation for ${glob}, which matches no case`];
  const scope = glob ? ` in ${glob}` : "";
  const faults: string[] = [];
  const stray = permitted && cases.find((judged) => !isOneOf(permitted, judged));
  if (stray) {
    const allowed = `may only get ${permitted.join(" or ")}${scope}`;
    faults.push(withMessages(`${allowed}, but gets ${stray.verdict} on ${stray.name}`, stray));
  }
  if (required && !cases.some((judged) => isOneOf(required, judged))) {
    const got = [...new Set(cases.map(({ verdict }) => verdict))].join(", ");
    faults.push(`must get ${required.join(" or ")} on some case${scope}, but gets only ${got}`);
  }
  if (message && !cases.some((judged) => withMessages("", judged).includes(message)))
    faults.push(`should draw the message "${message}"${scope}, but does not`);
  return [...faults, ...scoreFaults(details, expectation, result)];
}
