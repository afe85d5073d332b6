import { resolve } from "node:path";
import { globSync } from "glob";
import { CourseError, collectFaults, type Fault } from "../common/errors.ts";
import { isFolder, shownPath } from "../common/files.ts";
import { naturally } from "../common/order.ts";
import { mergeRecords, type ShardRecord } from "../distributed/merge-records.ts";
import { openGradebook } from "../gradebook/gradebook.ts";
import { openMarks } from "../gradebook/marks/open-marks.ts";
import type { GradeOptions } from "../inputs/options.ts";
import { folderApart, refuseToReplace, reportsFolder, SHEET_REPORTS } from "../inputs/output.ts";
import { readRecord } from "../record/read.ts";
import type { GradeRecord } from "../record/schema.ts";
import { recordFileName } from "../reporting/formats/record.ts";
import { checkFormats } from "../reporting/write-reports.ts";
import { finishGrading } from "./finish-grading.ts";

export interface MergeOptions
  extends Pick<
    GradeOptions,
    "out" | "formats" | "gradebook" | "gradebookColumn" | "marks" | "encoding"
  > {
  /** Shards of one assignment are written to a folder of its name, even if `out` is free. */
  keepsAssignmentsApart?: boolean | undefined;
}

function refuse(path: string, cause: string, remedy: string): never {
  throw new CourseError({ file: shownPath(path), cause, remedy });
}

function recordsAt(path: string): string[] {
  if (!isFolder(path)) return [path];
  const found = globSync("**/results*.json", {
    cwd: path,
    absolute: true,
    nodir: true,
    nocase: true,
  });
  if (found.length === 0)
    refuse(path, "holds no results.json", "Name the shards' results, or a folder above them.");
  return found.sort(naturally);
}

/** Where the reports of a record go. */
export const outFolderOf = (
  { assignment }: GradeRecord,
  { out, keepsAssignmentsApart }: MergeOptions,
): string | undefined =>
  out && (keepsAssignmentsApart ? reportsFolder : folderApart)(assignment, out);

function readShard(path: string, options: MergeOptions): ShardRecord[] {
  const record = readRecord(path);
  const out = outFolderOf(record, options);
  if (record.shard) {
    refuseToReplace([path], out, [recordFileName]);
    return [{ file: shownPath(path), record, shard: record.shard }];
  }
  const isEarlierMerge = out && path === resolve(out, recordFileName);
  return isEarlierMerge
    ? []
    : refuse(path, "is a whole record, not a shard", "Leave it out, or grade with --shard.");
}

/**
 * Joins the records of `grade --shard`. Each path is a results.json, or a folder with such files
 * anywhere below it.
 */
export async function mergeShards(
  paths: readonly string[],
  options: MergeOptions = {},
): Promise<GradeRecord> {
  const { formats, gradebookColumn: column, encoding } = options;
  checkFormats(formats ?? []);
  const faults: Fault[] = [];
  const parts: ShardRecord[] = [];
  for (const path of paths)
    for (const file of (await collectFaults(faults, () => recordsAt(resolve(path)))) ?? [])
      parts.push(...((await collectFaults(faults, () => readShard(file, options))) ?? []));
  if (faults.length > 0) throw new CourseError(...faults);
  const [first, ...rest] = parts;
  if (!first)
    throw new CourseError({
      file: "merge",
      cause: "no shard was given",
      remedy: "Grade with --shard first.",
    });

  const { adjustmentRules: rules, ...record } = mergeRecords([first, ...rest]);
  const { assignment, assignments, problems, students } = record;
  const out = outFolderOf(record, options);
  refuseToReplace([options.gradebook, options.marks], out, SHEET_REPORTS);
  const sheet = {
    column,
    encoding,
    assignment,
    assignments,
    problems: problems.map(({ id }) => id),
  };
  const gradebook = options.gradebook ? openGradebook(options.gradebook, sheet) : undefined;
  const marks = openMarks({ path: options.marks, out, encoding, problems, students });
  return finishGrading(record, { rules, marks, gradebook }, { out, formats });
}
