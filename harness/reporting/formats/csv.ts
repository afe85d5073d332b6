import { stringify } from "csv-stringify/sync";
import type { GradeRecord, SubmissionResult } from "../../record/schema.ts";
import { showOnOneLine } from "../model/invisible.ts";
import { describeAdjustment, formatScore, roundScore } from "../model/labels.ts";
import { isPending, standingsOf } from "../model/standings.ts";
import type { Format } from "./format.ts";

const place = "grades.csv";

// Spreadsheets run a cell that starts like a formula, also after spaces, or after a semicolon where that is the separator.
const textCell = (text: string): string =>
  showOnOneLine(text).replace(/(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");

function scoreCell(result: SubmissionResult | undefined): string | number {
  if (!result) return "";
  return isPending(result) ? "JE" : roundScore(result.score);
}

function remarksOn(result: SubmissionResult | undefined): string[] {
  if (!result) return [];
  const remarks = [
    isPending(result) && "judge error, not graded",
    result.late && "late",
    result.rawScore !== undefined && `raw score ${formatScore(result.rawScore)}`,
    ...(result.adjustments ?? []).map(describeAdjustment),
  ].filter(Boolean);
  return remarks.length ? [`${result.problem}: ${remarks.join(", ")}`] : [];
}

function gradesCsv(record: GradeRecord): string {
  const hasNames = record.students.some(({ name }) => name);
  const hasRemarks = record.results.some((result) => remarksOn(result).length > 0);
  const row = (
    id: string,
    name: string,
    scores: (string | number)[],
    remarks: string,
  ): (string | number)[] =>
    [id, ...(hasNames ? [name] : []), ...scores, ...(hasRemarks ? [remarks] : [])].map((cell) =>
      typeof cell === "string" ? textCell(cell) : cell,
    );
  const heading = row(
    "student",
    "name",
    [...record.problems.map(({ id }) => id), "total"],
    "remarks",
  );
  const rows = standingsOf(record).map(({ student, results, score, pending }) => {
    const scores = [...results.map(scoreCell), pending ? "JE" : roundScore(score)];
    return row(student.id, student.name ?? "", scores, results.flatMap(remarksOn).join(" | "));
  });
  // Without the byte-order mark, Excel reads the file in the system's legacy code page.
  return stringify([heading, ...rows], {
    bom: true,
    record_delimiter: "windows",
    quoted_match: ";",
  });
}

export const csv: Format = {
  place,
  files: (record) => [{ path: place, content: [gradesCsv(record)] }],
};
