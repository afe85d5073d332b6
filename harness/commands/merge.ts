import { resolve } from "node:path";
import { globSync } from "glob";
import { CourseError, collectFaults, type Fault } from "../common/errors.ts";
import { isFolder, shownPath } from "../common/files.ts";
import { naturally } from "../common/order.ts";
import { mergeRecords, type ShardRecord } from "../distributed/merge-records.ts";
import { openGradebook } from "../gradebook/gradebook.ts";
import type { GradeOptions } from "../inputs/options.ts";
import { refuseToReplace, SHEET_REPORTS } from "../inputs/output.ts";
import { readRecord } from "../record/read.ts";
import type { GradeRecord } from "../record/schema.ts";
import { recordFileName } from "../reporting/formats/record.ts";
import { checkFormats, writeReports } from "../reporting/write-reports.ts";

export type MergeOptions = Pick<
  GradeOptions,
  "out" | "formats" | "gradebook" | "gradebookColumn" | "encoding"
>;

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

function readShard(path: string, out: string | undefined): ShardRecord[] {
  const record = readRecord(path);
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
  const { out, formats, gradebook, gradebookColumn: column, encoding } = options;
  checkFormats(formats ?? []);
  refuseToReplace([gradebook], out, SHEET_REPORTS);
  const faults: Fault[] = [];
  const parts: ShardRecord[] = [];
  for (const path of paths)
    for (const file of (await collectFaults(faults, () => recordsAt(resolve(path)))) ?? [])
      parts.push(...((await collectFaults(faults, () => readShard(file, out))) ?? []));
  if (faults.length > 0) throw new CourseError(...faults);
  const [first, ...rest] = parts;
  if (!first)
    throw new CourseError({
      file: "merge",
      cause: "no shard was given",
      remedy: "Grade with --shard first.",
    });

  const record = mergeRecords([first, ...rest]);
  const problems = record.problems.map(({ id }) => id);
  const filled = gradebook
    ? openGradebook(gradebook, { column, encoding, problems }).fill(record)
    : undefined;
  record.warnings.push(...(filled?.warnings ?? []));
  if (out) await writeReports(record, out, { formats, extraFiles: filled && [filled.file] });
  return record;
}
