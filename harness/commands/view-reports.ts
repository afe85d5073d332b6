import { basename, dirname, join, resolve } from "node:path";
import { globSync } from "glob";
import { CourseError } from "../common/errors.ts";
import { isFile, isFolder, shownPath } from "../common/files.ts";
import { naturally } from "../common/order.ts";
import { suggest } from "../common/words.ts";
import { assignmentReportedIn, folderApart } from "../inputs/output.ts";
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
  /** Whose reports, in a course that has assignments. By default the only one that is graded. */
  assignment?: string | undefined;
  formats?: readonly string[] | undefined;
}

export interface RebuiltReports {
  record: string;
  out: string;
  /** The class page, if it is among the formats. */
  page: string | undefined;
}

/** Each assignment's reports are in a folder of its name, below the course's. */
function recordIn(reports: string, assignment: string | undefined): string {
  const own = resolve(reports, recordFileName);
  if (assignment === undefined ? isFile(own) : assignmentReportedIn(reports) === assignment)
    return own;
  const graded = globSync(`*/${recordFileName}`, { cwd: reports }).map(dirname).sort(naturally);
  if (graded.length === 0) return resolve(reports, assignment ?? "", recordFileName);
  const chosen = assignment ?? (graded.length === 1 ? graded[0] : undefined);
  if (chosen !== undefined && graded.includes(chosen))
    return resolve(reports, chosen, recordFileName);
  throw new CourseError({
    file: shownPath(resolve(reports)),
    ...(chosen === undefined
      ? {
          cause: "holds the reports of several assignments",
          remedy: `Choose one with --assignment: ${graded.join(", ")}`,
        }
      : { cause: `holds no reports of "${chosen}"`, remedy: suggest(chosen, graded) }),
  });
}

function findRecord({ path, out, assignment }: ViewOptions): string {
  if (path === undefined && out !== undefined)
    return resolve(folderApart(assignment, out), recordFileName);
  if (path === undefined) return recordIn("reports", assignment);
  if (!isFolder(path)) return resolve(path);
  const isCourse = !isFile(join(path, recordFileName)) && basename(resolve(path)) !== "reports";
  return recordIn(isCourse ? join(path, "reports") : path, assignment);
}

/** Draws the reports again from a record, with no course and no grading. */
export async function rebuildReports(options: ViewOptions = {}): Promise<RebuiltReports> {
  const record = findRecord(options);
  const out = resolve(options.out ? folderApart(options.assignment, options.out) : dirname(record));
  const { formats } = options;
  await writeViews(readRecord(record), out, { formats });
  return {
    record,
    out,
    page: !formats || formats.includes("html") ? join(out, classPageName) : undefined,
  };
}
