import { statSync } from "node:fs";
import { relative, resolve } from "node:path";
import { isFile, shownPath } from "../../common/files.ts";
import { counted, listed } from "../../common/words.ts";
import { hasOpenMarks } from "../../record/open-marks.ts";
import type { GradeRecord, SubmissionResult } from "../../record/schema.ts";
import { Remarks } from "../remarks.ts";
import { withMarking, withWorkForMarksAlone } from "./apply-marks.ts";
import {
  type Marked,
  type MemoryEntry,
  marksOfOtherGradings,
  memoryName,
  readMemory,
  versionMarked,
  withVersion,
} from "./memory.ts";
import { readMarks } from "./read-marks.ts";
import { type RowsOfSubmission, rowFinder, rowThatCounts } from "./row-finder.ts";
import { type SheetFile, sheetsToFill } from "./sheets-to-fill.ts";
import { isFilled, type MarkedClass, scoresKey, submissionKey } from "./types.ts";

export interface MarksOptions extends MarkedClass {
  /** The sheet that was given. Without one, the marks of the last grading into `out` stay. */
  path?: string | undefined;
  out?: string | undefined;
  encoding?: string | undefined;
}

export interface OpenMarks {
  /** Adds the marks to the scores. The late penalty and the overrides come after it. */
  apply(record: GradeRecord): GradeRecord;
  /** The sheets to fill in, and who still waits for marks. It takes the adjusted record. */
  finish(record: GradeRecord): { files: SheetFile[]; warnings: string[] };
}

const CHANGED_REMARK =
  "Changed since it was marked. The marks still count: change them, " +
  'or confirm them by putting the new version in the column "version"';

const labelOf = ({ student, problem }: SubmissionResult): string => `${student}/${problem}`;

function remarksOn(result: SubmissionResult, marked: Marked): string[] {
  const hasScores = marked.scores.length > 0;
  return [
    hasScores &&
      result.failedRequirement &&
      `Marks do not count, since ${result.failedRequirement} failed`,
    hasScores && !result.marks && "Marks count, though nothing was handed in",
  ].filter((remark) => typeof remark === "string");
}

function haveOtherMarks({ own, shared }: RowsOfSubmission): boolean {
  const marked = [...(own ? [own] : []), ...shared].filter(({ scores }) => scores.length > 0);
  return new Set(marked.map(scoresKey)).size > 1;
}

function stillOpen({ results }: GradeRecord, sheet: string | undefined): string[] {
  const open = results.filter(hasOpenMarks).map(labelOf);
  if (open.length === 0) return [];
  return [
    `Not marked yet, so with an open score (${counted(open.length, "submission")}): ` +
      `${listed(open)}. Fill in ${sheet ?? "a sheet"}, and give it with --marks.`,
  ];
}

/** Throws a CourseError if the sheet cannot be read with certainty, so call it before grading. */
export function openMarks(options: MarksOptions): OpenMarks {
  const { out, students, encoding } = options;
  const folder = resolve(out ?? ".");
  const memory = readMemory(out);
  const entries = new Map(
    memory.entries.map((entry) => [submissionKey(entry.student, entry.problem), entry]),
  );
  const remarks = new Remarks();
  const isGiven = options.path !== undefined;
  const sheetName = options.path ? relative(folder, resolve(options.path)) : memory.sheet;
  const path = sheetName === undefined ? undefined : resolve(folder, sheetName);
  const inUse =
    path && (isGiven || isFile(path))
      ? { path, marks: readMarks(path, options, encoding), savedMs: statSync(path).mtimeMs }
      : undefined;

  /** What is to be remembered. Marks that count no longer are kept too, without their sheet. */
  function markedFor(
    result: SubmissionResult,
    rows: RowsOfSubmission,
    entry: MemoryEntry,
  ): Marked | undefined {
    const row = rowThatCounts(rows);
    if (haveOtherMarks(rows))
      remarks.add("Members of one group have rows with different marks", labelOf(result));
    if (inUse && row && isFilled(row)) {
      const version = versionMarked(row, inUse.savedMs, entry, result.workVersion);
      return { scores: row.scores, comment: row.comment, version, sheet: sheetName };
    }
    const { marked } = entry;
    if (marked?.sheet === undefined || !inUse) return marked;
    if (!isGiven && marked.sheet !== sheetName) return marked;
    const { file } = inUse.marks.sheet;
    remarks.add(`Earlier marks or comments are dropped, as ${file} has none`, labelOf(result));
    return { ...marked, sheet: undefined };
  }

  function counting(result: SubmissionResult, marked: Marked | undefined): SubmissionResult {
    if (marked?.sheet === undefined) return result;
    const label = labelOf(result);
    if (!inUse || marked.sheet !== sheetName) {
      const file = shownPath(resolve(folder, marked.sheet));
      const remark = `Marks are kept as they were last read in ${file}`;
      remarks.add(remark, result.problem);
    }
    for (const remark of remarksOn(result, marked)) remarks.add(remark, label);
    const problem = options.problems.find(({ id }) => id === result.problem);
    const withMarks = withMarking(result, problem ?? { id: result.problem }, marked);
    if (marked.version === result.workVersion) return withMarks;
    remarks.add(CHANGED_REMARK, `${label} (${result.workVersion ?? "now missing"})`);
    return { ...withMarks, changedSinceMarked: true };
  }

  function apply(record: GradeRecord): GradeRecord {
    const rowsOf = rowFinder(inUse?.marks.rows ?? [], students, record.results);
    const elsewhere = out === undefined ? undefined : marksOfOtherGradings(folder, record);
    const results = withWorkForMarksAlone(record).map((result) => {
      const { student, problem, workVersion } = result;
      const key = submissionKey(student, problem);
      const entry = entries.get(key) ?? { student, problem };
      const marked = markedFor(result, rowsOf(result), entry);
      if (marked || workVersion) entries.set(key, { ...withVersion(entry, workVersion), marked });
      return counting(result, marked ?? elsewhere?.get(key));
    });
    const reread =
      inUse && !isGiven
        ? [`Marks are read from ${inUse.marks.sheet.file}, which --marks named last time.`]
        : [];
    const warnings = [...reread, ...(inUse?.marks.warnings ?? []), ...remarks.sentences()];
    return { ...record, results, warnings: [...record.warnings, ...warnings] };
  }

  function finish(record: GradeRecord): ReturnType<OpenMarks["finish"]> {
    const hasMarks = options.problems.some(({ marks }) => marks?.length);
    if (out === undefined || !(hasMarks || inUse))
      return { files: [], warnings: stillOpen(record, inUse?.marks.sheet.file) };
    const place = { ...options, out: folder, inUse, copy: memory.copy };
    const sheets = hasMarks ? sheetsToFill(record, place) : undefined;
    const { files = [], warnings = [], next, copy = memory.copy } = sheets ?? {};
    const remembered = JSON.stringify({ sheet: sheetName, copy, entries: [...entries.values()] });
    return {
      files: [...files, { path: memoryName, content: [remembered, "\n"] }],
      warnings: [...warnings, ...stillOpen(record, next)],
    };
  }

  return { apply, finish };
}
