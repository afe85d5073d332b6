import { minimatch } from "minimatch";
import { isScoreWithin } from "../../authoring/verify/findings.ts";
import type { Outcome } from "../../checking/outcome.ts";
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
  COUNTS_AS[verdict]?.some((each) => verdicts.includes(each)) ?? false;

/** What the output validator said, to the team and to the judges. */
export const messagesOf = ({
  message,
  judgeMessage,
}: Pick<Outcome, "message" | "judgeMessage">): string =>
  [message, judgeMessage].filter(Boolean).join("\n");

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
    .filter(([, outcome]) => !isScoreWithin(outcome.score, score))
    .map(
      ([{ name }, outcome]) =>
        `should score ${wanted}${glob ? ` on ${name}` : ""}, but scores ${outcome.score}`,
    );
}

/** How a judged submission departs from one expectation, each as the rest of a sentence that starts with its name. */
export function faultsAgainst(
  details: KattisDetails,
  expectation: Expectation,
  result: SubmissionResult,
): string[] {
  const { cases: glob, permitted, required, message } = expectation;
  const cases = casesUnder(expectation, result.cases);
  if (cases.length === 0) return [`has an expectation for ${glob}, which matches no case`];
  const scope = glob ? ` in ${glob}` : "";
  const stray = permitted && cases.find((each) => !isOneOf(permitted, each));
  const got = [...new Set(cases.map(({ verdict }) => verdict))].join(", ");
  return [
    stray &&
      `may only get ${permitted.join(" or ")}${scope}, but gets ${stray.verdict} on ${stray.name}${messagesOf(stray) && `\n${messagesOf(stray)}`}`,
    required &&
      !cases.some((each) => isOneOf(required, each)) &&
      `must get ${required.join(" or ")} on some case${scope}, but gets only ${got}`,
    message &&
      !cases.some((each) => messagesOf(each).includes(message)) &&
      `should draw the message "${message}"${scope}, but does not`,
    ...scoreFaults(details, expectation, result),
  ].flatMap((fault) => fault || []);
}
