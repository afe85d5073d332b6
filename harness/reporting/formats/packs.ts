import { gzipSync } from "node:zlib";
import type { CaseResult, SubmissionResult } from "../../record/schema.ts";
import type { Standing } from "../model/standings.ts";

const cutNotice =
  "(The details of this case are cut, to keep the page small. They are in results.json.)";

export const compressed = (data: unknown): string =>
  gzipSync(JSON.stringify(data), { level: 4 }).toString("base64");

const hasDetails = ({ diff, output, stderr, transcript }: CaseResult): boolean =>
  Boolean(diff || output || stderr || transcript);

const withoutDetails = ({ diff, output, stderr, transcript, ...rest }: CaseResult): CaseResult => ({
  ...rest,
  message: `${rest.message}\n${cutNotice}`.trimStart(),
});

function keepingFailures(result: SubmissionResult, count: number): SubmissionResult {
  const kept = result.cases
    .filter((each) => each.verdict !== "AC" && hasDetails(each))
    .slice(0, count);
  const cases = result.cases.map((each) =>
    hasDetails(each) && !kept.includes(each) ? withoutDetails(each) : each,
  );
  return { ...result, cases };
}

/** Over `budget` bytes, later failures give up their details. A source and a first failure never do. */
export function packResults(rows: Standing["results"][], budget: number): string {
  let packed = compressed(rows);
  for (const count of [5, 1]) {
    if (packed.length <= budget) break;
    packed = compressed(
      rows.map((row) => row.map((result) => result && keepingFailures(result, count))),
    );
  }
  return packed;
}
