import { hashOf } from "../../common/hash.ts";
import type { ProgramSource } from "../../programs/program.ts";
import type { CaseResult, SubmissionResult } from "../../record/schema.ts";
import type { PreparedProblem } from "../prepare/prepare-problem.ts";
import { casesOf, type Judgement } from "../ready.ts";

type MarkFields = Pick<SubmissionResult, "marks" | "failedRequirement" | "workVersion">;

const VERSION_DIGITS = 8;
/** With these, the case never ran to an end that is the program's own. */
const UNDECIDED_VERDICTS = ["JE", "CE", "SKIPPED"];

/** Names are left out, since Canvas renames a file that is handed in again. */
function contentsOf(work: ProgramSource | Judgement): string[] {
  if ("verdict" in work) return [work.message];
  const data = (work.dataFiles ?? []).map(({ base64 }) => base64);
  return [...work.files.map(({ text }) => text), ...data].sort();
}

/** It starts with a letter, so that no spreadsheet takes it for a number. */
const versionOf = (work: ProgramSource | Judgement): string =>
  `v${hashOf(contentsOf(work)).slice(0, VERSION_DIGITS)}`;

function firstFailedRequirement(
  { ready }: PreparedProblem,
  results: CaseResult[],
): string | undefined {
  const required = casesOf(ready).flatMap(({ name, required }) => (required ? [name] : []));
  return results.find(
    ({ name, verdict }) =>
      required.includes(name) && verdict !== "AC" && !UNDECIDED_VERDICTS.includes(verdict),
  )?.name;
}

/**
 * A result's marks before anybody has given them, and the required case that forfeits all points.
 * Where nothing was handed in, there are no marks.
 */
export function markFieldsOf(
  prepared: PreparedProblem,
  results: CaseResult[],
  readWork: () => ProgramSource | Judgement,
): MarkFields {
  const { marks = [] } = prepared.problem;
  const failedRequirement = firstFailedRequirement(prepared, results);
  if (marks.length === 0) return failedRequirement ? { failedRequirement } : {};
  const work = readWork();
  if ("verdict" in work && work.verdict === "MISSING") return {};
  return {
    marks: marks.map(({ name, points }) => ({
      name,
      maxScore: points,
      ...(failedRequirement && { score: 0 }),
    })),
    ...(failedRequirement && { failedRequirement }),
    workVersion: versionOf(work),
  };
}
