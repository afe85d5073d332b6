import { accessSync, constants, existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { CourseError, codeOf } from "../common/errors.ts";
import { isFolder, shownPath } from "../common/files.ts";
import { gradebookName } from "../gradebook/gradebook.ts";
import { readRecord } from "../record/read.ts";
import { csv } from "../reporting/formats/csv.ts";
import { recordFileName } from "../reporting/formats/record.ts";

const nearestExisting = (path: string): string =>
  existsSync(path) || dirname(path) === path ? path : nearestExisting(dirname(path));

function hindranceAt(path: string): string | undefined {
  if (!isFolder(path)) return `${shownPath(path)} is not a folder`;
  try {
    accessSync(path, constants.W_OK | constants.X_OK);
    return undefined;
  } catch (error) {
    return `${shownPath(path)} cannot be written to (${codeOf(error)})`;
  }
}

/**
 * Call it before any judging, so that a long grading does not end with nowhere to put its results.
 * It creates nothing.
 */
export function checkOutFolder(out: string | undefined): void {
  const cause = out && hindranceAt(nearestExisting(resolve(out)));
  if (cause)
    throw new CourseError({ file: "--out", cause, remedy: "Give a folder that you may write to." });
}

/** Throws if one of the `inputs` lies where a report called one of `names` will go. */
export function refuseToReplace(
  inputs: (string | undefined)[],
  out: string | undefined,
  names: string[],
): void {
  const file = inputs.find(
    (input) => input && out && names.some((name) => resolve(out, name) === resolve(input)),
  );
  if (!file) return;
  const remedy = "Move it, or choose another folder with --out.";
  throw new CourseError({
    file: shownPath(resolve(file)),
    cause: "a report would replace it",
    remedy,
  });
}

/** An assignment's reports lie in a folder of its name, which cannot lead out of `reports`. */
export const reportsFolder = (assignment: string | undefined, reports: string): string =>
  assignment === undefined ? reports : join(reports, assignment.replace(/^\.|[\\/]/g, "_"));

/** The assignment whose finished reports are in a folder. A shard is only a step on the way. */
export function assignmentReportedIn(folder: string): string | undefined {
  try {
    const { assignment, shard } = readRecord(join(folder, recordFileName));
    return shard ? undefined : assignment;
  } catch (error) {
    if (error instanceof CourseError) return undefined;
    throw error;
  }
}

/**
 * Where an assignment's reports go if the user names `out`. They go to a folder inside it if it
 * holds another assignment's, or if they are there already, with their marks.
 */
export function folderApart(assignment: string | undefined, out: string): string {
  if (assignment === undefined) return out;
  const inside = reportsFolder(assignment, out);
  const holder = assignmentReportedIn(out);
  if (holder !== undefined) return holder === assignment ? out : inside;
  return assignmentReportedIn(inside) === assignment ? inside : out;
}

export const SHEET_REPORTS = [gradebookName, csv.place];
