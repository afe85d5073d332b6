import { CourseError } from "../../common/errors.ts";
import { headingKey, MARK_SHEET_COLUMNS } from "../../course/marks.ts";
import { HEADER_WITHIN_ROWS } from "../sheets/class-list.ts";
import { withoutFormulaGuard } from "../sheets/formula-guard.ts";
import { cellsOf, type Row, type Sheet } from "../sheets/sheet.ts";

type FixedColumn = keyof typeof MARK_SHEET_COLUMNS;

export interface MarkColumn {
  index: number;
  /** The maximum, if the heading states one. */
  outOf?: string | undefined;
}

/** Where things are in a sheet of marks. A fixed column that it lacks is -1. */
export interface Columns extends Record<FixedColumn, number> {
  header: Row;
  /** By the key of the mark's name. */
  marks: Map<string, MarkColumn>;
  /** Those whose headings mean nothing here. */
  others: number[];
}

const otherHeadings: Partial<Record<FixedColumn, string[]>> = {
  student: ["student id", "id"],
  comment: ["comments", "feedback"],
};

/** design (20), design /20, design [max 20 points] */
const headingWithMaximum =
  /^(?<title>.+?) ?(?:[([]|\/|out of)(?:out of|max\.?|\/)? ?(?<outOf>\d[\d.,]*) ?\p{L}*[)\]]?$/u;

const keysOf = (row: Row): string[] => cellsOf(row).map(withoutFormulaGuard).map(headingKey);

function findHeader({ file, rows }: Sheet): Row {
  const { student, problem } = MARK_SHEET_COLUMNS;
  const studentHeadings = [student, ...(otherHeadings.student ?? [])];
  const header = rows.slice(0, HEADER_WITHIN_ROWS).find((row) => {
    const keys = keysOf(row);
    return keys.includes(problem) && studentHeadings.some((heading) => keys.includes(heading));
  });
  if (header) return header;
  throw new CourseError({
    file,
    cause: `has no header with the columns "${student}" and "${problem}"`,
    remedy: "Head the columns student, problem, each mark's name, and comment.",
  });
}

/** Throws a CourseError if there is no header, or if it has one column twice. */
export function findColumns(sheet: Sheet, markNames: string[]): Columns {
  const header = findHeader(sheet);
  const markKeys = new Set(markNames.map(headingKey));
  const headings = keysOf(header).map((key) => {
    const { title = "", outOf } = headingWithMaximum.exec(key)?.groups ?? {};
    return !markKeys.has(key) && markKeys.has(title) ? { key: title, outOf } : { key };
  });
  const taken = new Set<number>();

  function columnOf(wanted: string): number {
    const [index = -1, second] = headings.flatMap(({ key }, at) => (key === wanted ? [at] : []));
    taken.add(index);
    if (second === undefined) return index;
    const cause = `has two columns headed "${wanted}"`;
    throw new CourseError({ file: sheet.file, cause, remedy: "Remove or rename one." });
  }

  function fixedColumn(column: FixedColumn): number {
    const spellings = [MARK_SHEET_COLUMNS[column], ...(otherHeadings[column] ?? [])];
    const found = spellings.find(
      (spelling) => !markKeys.has(spelling) && headings.some(({ key }) => key === spelling),
    );
    return found === undefined ? -1 : columnOf(found);
  }

  const marks = new Map<string, MarkColumn>();
  for (const key of markKeys) {
    const index = columnOf(key);
    if (index >= 0) marks.set(key, { index, outOf: headings[index]?.outOf });
  }
  return {
    header,
    marks,
    student: fixedColumn("student"),
    problem: fixedColumn("problem"),
    comment: fixedColumn("comment"),
    name: fixedColumn("name"),
    outOf: fixedColumn("outOf"),
    version: fixedColumn("version"),
    others: headings.flatMap(({ key }, index) => (key && !taken.has(index) ? index : [])),
  };
}
