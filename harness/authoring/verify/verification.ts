import type { GradeRecord } from "../../record/schema.ts";
import type { Finding } from "./findings.ts";
import type { ProblemVerification } from "./problem.ts";

export interface Verification {
  /** No finding is an error. */
  sound: boolean;
  problems: ProblemVerification[];
  /** The verdicts that expected.yaml demands, if there is one. */
  expected?: { checked: number; findings: Finding[] };
  /** Of the submissions that were judged. Its `warnings` are those of reading the course. */
  record: GradeRecord;
}
