import { listed } from "../../common/words.ts";

/** One thing that `verify` has to say. Any error makes the course unsound. */
export interface Finding {
  level: "error" | "warning" | "skipped";
  /** The file, or the submission, that it is about. */
  subject: string;
  message: string;
}

export interface CaseRemark {
  name: string;
  message: string;
}

const findingAt =
  (level: Finding["level"]) =>
  (subject: string, message: string): Finding => ({ level, subject, message });

export const error = findingAt("error");
export const warning = findingAt("warning");
export const skipped = findingAt("skipped");

/**
 * One finding for a fault that any number of cases may show, with the details of the first; none
 * for no case.
 */
export function onCases(finding: Finding, cases: CaseRemark[]): Finding[] {
  const [first] = cases;
  if (!first) return [];
  const details = first.message && `\n${first.name}: ${first.message}`;
  return [
    {
      ...finding,
      message: `${finding.message} on ${listed(cases.map(({ name }) => name))}${details}`,
    },
  ];
}

/** Scores are shown, and so written down, with two decimals. */
export const isScoreWithin = (score: number, [low, high]: [number, number]): boolean =>
  score >= low - 0.005 && score <= high + 0.005;
