import { stringify } from "csv-stringify/sync";
import { roundScore } from "../../common/points.ts";
import { withFormulaGuard } from "../../gradebook/sheets/formula-guard.ts";
import type { GradeRecord, SubmissionResult } from "../../record/schema.ts";
import { formatMark } from "../model/circumstances.ts";
import { showOnOneLine } from "../model/invisible.ts";
import { describeAdjustment, formatScore } from "../model/labels.ts";
import { type Standing, standingsOf } from "../model/standings.ts";
import { joinNonEmpty } from "../model/strings.ts";
import { openScoreWord, waitNames, waitsOf } from "../model/waits.ts";
import type { Format } from "./format.ts";

const place = "grades.csv";

type Cell = string | number;

const inertCell = (cell: Cell): Cell =>
  typeof cell === "string" ? withFormulaGuard(showOnOneLine(cell)) : cell;

function scoreCell(result: SubmissionResult | undefined): Cell {
  if (!result) return "";
  if (result.notYetDue) return "not due";
  return openScoreWord(waitsOf(result)) ?? roundScore(result.score);
}

const noteRemarks = (notes: string[] = []): string[] => notes.map((note) => `note: ${note}`);

function remarksOnResult(result: SubmissionResult | undefined): string {
  if (!result) return "";
  const waits = waitsOf(result);
  const hasScoreSoFar = result.notYetDue
    ? result.verdict !== "MISSING"
    : openScoreWord(waits) === "open";
  const remarks = [
    ...waits.map((wait) => waitNames[wait]),
    hasScoreSoFar && `${formatScore(result.score)} so far`,
    ...(result.marks ?? [])
      .filter(({ score }) => score !== undefined)
      .map((mark) => `${mark.name} ${formatMark(mark)}`),
    result.late && "late",
    result.rawScore !== undefined && `raw score ${formatScore(result.rawScore)}`,
    ...(result.adjustments ?? []).map(describeAdjustment),
    ...noteRemarks(result.notes),
  ];
  const text = joinNonEmpty(remarks, ", ");
  return text && `${result.problem}: ${text}`;
}

const remarksOn = ({ student, results }: Standing): string =>
  joinNonEmpty([...results.map(remarksOnResult), ...noteRemarks(student.notes)], " | ");

interface Column {
  heading: string;
  cellOf(standing: Standing): Cell;
}

function gradesCsv(record: GradeRecord): string {
  const standings = standingsOf(record);
  const unlessEmpty = (column: Column): Column[] => (standings.some(column.cellOf) ? [column] : []);
  const problemColumns = record.problems.map(
    ({ id }, index): Column => ({
      heading: id,
      cellOf: ({ results }) => scoreCell(results[index]),
    }),
  );
  const columns: Column[] = [
    { heading: "student", cellOf: ({ student }) => student.id },
    ...unlessEmpty({ heading: "name", cellOf: ({ student }) => student.name ?? "" }),
    ...unlessEmpty({ heading: "group", cellOf: ({ student }) => student.group ?? "" }),
    ...problemColumns,
    { heading: "total", cellOf: ({ score, waits }) => openScoreWord(waits) ?? roundScore(score) },
    ...unlessEmpty({ heading: "remarks", cellOf: remarksOn }),
  ];
  const headings = columns.map(({ heading }) => inertCell(heading));
  const rows = standings.map((standing) =>
    columns.map(({ cellOf }) => inertCell(cellOf(standing))),
  );
  // Without the byte-order mark, Excel reads the file in the system's legacy code page.
  const options = { bom: true, record_delimiter: "windows", quoted_match: ";" } as const;
  return stringify([headings, ...rows], options);
}

export const csv: Format = {
  place,
  files: (record) => [{ path: place, content: [gradesCsv(record)] }],
};
