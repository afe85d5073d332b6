import { dirname, join, resolve } from "node:path";
import { isFile, isFolder } from "../common/files.ts";
import { readRecord } from "../record/read.ts";
import { classPageName } from "../reporting/formats/class-page.ts";
import { recordFileName } from "../reporting/formats/record.ts";
import { writeViews } from "../reporting/write-reports.ts";

export interface ViewOptions {
  /**
   * A results.json, the folder that holds it, or its course. By default the record is in `out`, or
   * in ./reports.
   */
  path?: string | undefined;
  /** Where the reports go. By default, beside the record. */
  out?: string | undefined;
  formats?: readonly string[] | undefined;
}

export interface RebuiltReports {
  record: string;
  out: string;
  /** The class page, if it is among the formats. */
  page: string | undefined;
}

function findRecord({ path, out = "reports" }: ViewOptions): string {
  if (path === undefined) return resolve(out, recordFileName);
  if (!isFolder(path)) return resolve(path);
  return isFile(join(path, recordFileName))
    ? resolve(path, recordFileName)
    : resolve(path, "reports", recordFileName);
}

/** Draws the reports again from a record, with no course and no grading. */
export async function rebuildReports(options: ViewOptions = {}): Promise<RebuiltReports> {
  const record = findRecord(options);
  const out = resolve(options.out ?? dirname(record));
  const { formats } = options;
  await writeViews(readRecord(record), out, { formats });
  return {
    record,
    out,
    page: !formats || formats.includes("html") ? join(out, classPageName) : undefined,
  };
}
