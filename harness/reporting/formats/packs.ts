import { gzipSync } from "node:zlib";
import type { CaseResult, SubmissionResult } from "../../record/schema.ts";
import type { Standing } from "../model/standings.ts";

const cutNotice =
  "(The details of this case are cut, to keep the page small. They are in results.json.)";

// Higher levels take much longer and save little.
const gzipLevel = 4;

/** How many failures of each submission keep their details, tried in turn until a pack fits. */
const failuresKept = [5, 1];

/** As JSON, in gzip, in base64. */
export const compress = (data: unknown): string =>
  gzipSync(JSON.stringify(data), { level: gzipLevel }).toString("base64");

const hasDetails = ({ diff, output, stderr, terminal, transcript }: CaseResult): boolean =>
  Boolean(diff || output || stderr || terminal || transcript);

function withoutDetails(result: CaseResult): CaseResult {
  const { diff, output, stderr, terminal, transcript, ...rest } = result;
  return { ...rest, message: `${rest.message}\n${cutNotice}`.trimStart() };
}

function withFirstFailuresOnly(result: SubmissionResult, count: number): SubmissionResult {
  const detailed = result.cases.filter(hasDetails);
  const kept = detailed.filter(({ verdict }) => verdict !== "AC").slice(0, count);
  const cases = result.cases.map((caseResult) =>
    hasDetails(caseResult) && !kept.includes(caseResult) ? withoutDetails(caseResult) : caseResult,
  );
  return { ...result, cases };
}

/** Over the budget, later failures give up their details. A source and a first failure never do. */
export function packResults(rows: Standing["results"][], budgetBytes: number): string {
  let pack = compress(rows);
  for (const count of failuresKept) {
    if (pack.length <= budgetBytes) break;
    const shorterRows = rows.map((row) =>
      row.map((result) => result && withFirstFailuresOnly(result, count)),
    );
    pack = compress(shorterRows);
  }
  return pack;
}
