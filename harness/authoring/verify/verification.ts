import type { GradeRecord } from "../../record/schema.ts";
import type { Finding } from "./findings.ts";

export interface Timed {
  /** The longest that a right program took on one case. */
  slowestMs?: number;
  suggestedTimeLimitMs?: number;
}

export interface ProblemVerification extends Timed {
  id: string;
  /** Left out, with the limit, if the problem could not be made ready for judging. */
  cases?: number;
  timeLimitMs?: number;
  findings: Finding[];
}

export interface Verification {
  /** No finding is an error. */
  sound: boolean;
  problems: ProblemVerification[];
  /** The verdicts that expected.yaml demands, if there is one. */
  expected?: { checked: number; findings: Finding[] };
  /** Of the submissions that were judged. Its `warnings` are those of reading the course. */
  record: GradeRecord;
}
