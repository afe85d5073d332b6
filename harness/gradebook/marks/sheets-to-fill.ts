// Decides which sheets a grading writes. One that holds anybody's entries is never among them.

import { existsSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { CourseError } from "../../common/errors.ts";
import { isFile, shownPath } from "../../common/files.ts";
import { hashBytes, hashFile } from "../../common/hash.ts";
import { listed } from "../../common/words.ts";
import { hasOpenMarks } from "../../record/open-marks.ts";
import type { GradeRecord } from "../../record/schema.ts";
import { cellsOf } from "../sheets/sheet.ts";
import type { Memory } from "./memory.ts";
import { readMarks } from "./read-marks.ts";
import type { MarkedClass, MarkSheet } from "./types.ts";
import {
  completedSheet,
  emptyMarkSheet,
  marksWithoutColumn,
  workWithoutRow,
} from "./write-marks.ts";

export const marksName = "marks.csv";
const FIRST_COPY = 2;

export interface SheetFile {
  path: string;
  content: string[];
}

export interface SheetPlace extends MarkedClass {
  out: string;
  encoding?: string | undefined;
  /** The sheet whose marks this grading has. */
  inUse: { path: string; marks: MarkSheet } | undefined;
  copy: Memory["copy"];
}

export interface SheetsToFill {
  files: SheetFile[];
  warnings: string[];
  /** Where the marks that are still open belong, as the user knows it. */
  next: string;
  copy: Memory["copy"];
}

/** Anything outside the columns that grading fills counts, also under a mark that is no more. */
function isUntouched({ sheet, columns }: MarkSheet): boolean {
  const { header, student, problem, name, outOf, version } = columns;
  const ownColumns = [student, problem, name, outOf, version];
  return sheet.rows
    .filter((row) => row !== header)
    .every((row) => cellsOf(row).every((cell, index) => !cell || ownColumns.includes(index)));
}

function readIfSound(path: string, place: SheetPlace): MarkSheet | undefined {
  try {
    return readMarks(path, place, place.encoding);
  } catch (error) {
    if (error instanceof CourseError) return undefined;
    throw error;
  }
}

function nameForCopy({ out, copy, inUse }: SheetPlace): string {
  for (let number = FIRST_COPY; ; number++) {
    const name = `marks-${number}.csv`;
    const path = join(out, name);
    if (!existsSync(path)) return name;
    const isAsWritten = name === copy?.name && isFile(path) && hashFile(path) === copy.hash;
    const isInUse =
      inUse && existsSync(inUse.path) && realpathSync(inUse.path) === realpathSync(path);
    if (isAsWritten && !isInUse) return name;
  }
}

/** A sheet that has entries gets its new rows and columns in a copy. */
function continued(base: MarkSheet, record: GradeRecord, place: SheetPlace): SheetsToFill {
  const { file } = base.sheet;
  const lacking = [
    ...marksWithoutColumn(base, record).map((name) => `the column ${name}`),
    ...workWithoutRow(base, record, place.students)
      .flat()
      .filter(hasOpenMarks)
      .map(({ student, problem }) => `${student}/${problem}`),
  ];
  if (lacking.length === 0) return { files: [], warnings: [], next: file, copy: place.copy };
  const name = nameForCopy(place);
  const text = completedSheet(base, record, place.students);
  const next = shownPath(join(place.out, name));
  return {
    files: [{ path: name, content: [text] }],
    warnings: [`${file} lacks ${listed(lacking)}. ${next} is a copy with all that it lacks.`],
    next,
    copy: { name, hash: hashBytes(text) },
  };
}

/** Call it just before the reports are written: the sheet may be saved while grading runs. */
export function sheetsToFill(record: GradeRecord, place: SheetPlace): SheetsToFill {
  const { out, inUse, students, copy } = place;
  const path = join(out, marksName);
  const found = existsSync(path) ? readIfSound(path, place) : emptyMarkSheet(record);
  const isFree = found !== undefined && isUntouched(found);
  const base = inUse?.marks ?? found;
  const sheets: SheetsToFill =
    base && !(isFree && isUntouched(base))
      ? continued(base, record, place)
      : { files: [], warnings: [], next: shownPath(path), copy };
  if (isFree) {
    // Grading a part of the class says nothing of the other rows.
    const blank = completedSheet(record.only ? found : emptyMarkSheet(record), record, students);
    sheets.files.push({ path: marksName, content: [blank] });
  } else if (!inUse) {
    sheets.warnings.unshift(
      `${shownPath(path)} has entries, and is left as it is. ` +
        "It is read only once --marks names it.",
    );
  }
  return sheets;
}
