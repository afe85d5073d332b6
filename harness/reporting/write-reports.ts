import { existsSync } from "node:fs";
import { join } from "node:path";
import { CourseError } from "../common/errors.ts";
import { suggest } from "../common/words.ts";
import { gradebookName } from "../gradebook/gradebook.ts";
import type { GradeRecord } from "../record/schema.ts";
import { classPage } from "./formats/class-page.ts";
import { csv } from "./formats/csv.ts";
import { feedback } from "./formats/feedback.ts";
import type { Format, ReportFile } from "./formats/format.ts";
import { gradescope, notOneStudentError } from "./formats/gradescope.ts";
import { junit } from "./formats/junit.ts";
import { recordFile } from "./formats/record.ts";
import { publish } from "./publish.ts";

const formats = {
  html: classPage,
  feedback,
  junit,
  csv,
  gradescope,
} satisfies Record<string, Format>;

type FormatName = keyof typeof formats;

const formatNames = Object.keys(formats) as FormatName[];
const defaultFormats = formatNames.filter((name) => name !== "gradescope");

export interface ReportOptions {
  /** By default, all but "gradescope". */
  formats?: readonly string[] | undefined;
  /** Published together with the reports, such as a filled gradebook. */
  extraFiles?: ReportFile[] | undefined;
}

/** Refuses an unknown name, or a format unfit for so many students. Call it before grading. */
export function checkFormats(names: readonly string[], studentCount?: number): FormatName[] {
  if (studentCount !== undefined && studentCount !== 1 && names.includes("gradescope")) {
    throw notOneStudentError(studentCount);
  }
  return [...new Set(names)].map((name) => {
    const known = formatNames.find((formatName) => formatName === name);
    if (known) return known;
    throw new CourseError({
      file: "--format",
      cause: `there is no format "${name}"`,
      remedy: suggest(name, formatNames),
    });
  });
}

async function writeFormats(
  record: GradeRecord,
  outDir: string,
  options: ReportOptions,
  recordFiles: ReportFile[],
): Promise<void> {
  const chosen: Format[] = checkFormats(options.formats ?? defaultFormats).map(
    (name) => formats[name],
  );
  const files = await Promise.all(chosen.map((format) => format.files(record)));
  await publish(outDir, [recordFiles, ...files, options.extraFiles ?? []], (written) =>
    chosen.flatMap((format) => format.outdatedFiles?.(outDir, written, record) ?? []),
  );
}

/** The reports in `outDir` that these formats do not replace. They may disagree with the record. */
export function olderReports(
  outDir: string,
  chosen: readonly string[] = defaultFormats,
  hasGradebook = false,
): string[] {
  const others = formatNames
    .filter((name) => !chosen.includes(name))
    .map((name) => formats[name].place);
  return [...others, ...(hasGradebook ? [] : [gradebookName])].filter((place) =>
    existsSync(join(outDir, place)),
  );
}

/** Writes the record as results.json, and its views beside it. */
export const writeReports = (
  record: GradeRecord,
  outDir: string,
  options: ReportOptions = {},
): Promise<void> => writeFormats(record, outDir, options, [recordFile(record)]);

/** Writes the views alone, and leaves results.json as it is. */
export const writeViews = (
  record: GradeRecord,
  outDir: string,
  options: ReportOptions = {},
): Promise<void> => writeFormats(record, outDir, options, []);
