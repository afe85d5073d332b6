import { existsSync } from "node:fs";
import { join } from "node:path";
import { CourseError } from "../common/errors.ts";
import { suggest } from "../common/words.ts";
import { gradebookName } from "../gradebook/gradebook.ts";
import type { GradeRecord } from "../record/schema.ts";
import { classPage } from "./formats/class-page.ts";
import { csv } from "./formats/csv.ts";
import { feedback } from "./formats/feedback.ts";
import { feedbackZip, uploadAction } from "./formats/feedback-zip/feedback-zip.ts";
import type { Format, ReportFile } from "./formats/format.ts";
import { gradescope, notOneStudentError } from "./formats/gradescope.ts";
import { junit } from "./formats/junit.ts";
import { recordFile } from "./formats/record.ts";
import { publish } from "./publish.ts";

const formats = {
  html: classPage,
  feedback,
  zip: feedbackZip,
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

const chosenFormats = ({ formats: names = defaultFormats }: ReportOptions): Format[] =>
  checkFormats(names).map((name) => formats[name]);

async function writeFormats(
  record: GradeRecord,
  outDir: string,
  options: ReportOptions,
  recordFiles: ReportFile[],
): Promise<void> {
  const chosen = chosenFormats(options);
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
  record?: GradeRecord,
): string[] {
  const hasNoZip = record !== undefined && uploadAction(record) === undefined;
  const others = formatNames
    .filter((name) => !chosen.includes(name) || (name === "zip" && hasNoZip))
    .map((name) => formats[name].place);
  return [...others, ...(hasGradebook ? [] : [gradebookName])].filter((place) =>
    existsSync(join(outDir, place)),
  );
}

/** The zip among these formats and where it is to be uploaded, if the record makes one. */
export function feedbackUpload(
  record: GradeRecord,
  chosen: readonly string[] = defaultFormats,
): { place: string; action: string } | undefined {
  const action = chosen.includes("zip") ? uploadAction(record) : undefined;
  return action === undefined ? undefined : { place: feedbackZip.place, action };
}

/** Writes the record as results.json, and its views beside it. Their warnings join the record's. */
export async function writeReports(
  record: GradeRecord,
  outDir: string,
  options: ReportOptions = {},
): Promise<void> {
  const warnings = chosenFormats(options).flatMap((format) => format.warnings?.(record) ?? []);
  record.warnings.push(...warnings.filter((warning) => !record.warnings.includes(warning)));
  await writeFormats(record, outDir, options, [recordFile(record)]);
}

/** Writes the views alone, and leaves results.json as it is. */
export const writeViews = (
  record: GradeRecord,
  outDir: string,
  options: ReportOptions = {},
): Promise<void> => writeFormats(record, outDir, options, []);
