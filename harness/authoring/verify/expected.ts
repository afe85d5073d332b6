import { suggest } from "../../common/words.ts";
import type { Expected } from "../../course/expected.ts";
import type { SubmissionResult } from "../../record/schema.ts";
import { error, type Finding, isScoreWithin, skipped, warning } from "./findings.ts";

/** A misspelt name would otherwise demand nothing, or pass as MISSING. */
export function faultyNames(
  file: string,
  expected: Expected[],
  known: Record<"student" | "problem", string[]>,
): Finding[] {
  if (expected.length === 0)
    return [warning(file, "demands nothing. Add a line such as student-01: { sum: AC }")];
  return (["student", "problem"] as const).flatMap((kind) =>
    [...new Set(expected.map((demand) => demand[kind]))]
      .filter((name) => !known[kind].includes(name))
      .map((name) => error(file, `there is no ${kind} "${name}". ${suggest(name, known[kind])}`)),
  );
}

/** For each result that departs from expected.yaml. */
export function unmetDemands(expected: Expected[], results: SubmissionResult[]): Finding[] {
  const demands = new Map(
    expected.map((demand) => [`${demand.student}/${demand.problem}`, demand]),
  );
  return results.flatMap(({ student, problem, verdict, score, message, missingToolchain }) => {
    const subject = `${student}/${problem}`;
    const demand = demands.get(subject);
    if (!demand) return [];
    if (missingToolchain && demand.verdict !== "JE") return skipped(subject, message);
    if (verdict !== demand.verdict)
      return error(
        subject,
        `expected ${demand.verdict}, got ${verdict}${message && `\n${message}`}`,
      );
    if (demand.score === undefined || isScoreWithin(score, [demand.score, demand.score])) return [];
    return error(subject, `expected a score of ${demand.score}, got ${score}`);
  });
}
