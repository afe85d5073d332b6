import type { GradeRecord } from "../../record/schema.ts";

export interface ReportFile {
  /** Below the output folder, with forward slashes. */
  path: string;
  /** Made piece by piece as it is written, so that a large class is never in memory twice. */
  content: Iterable<string>;
}

export interface BinaryReportFile extends Pick<ReportFile, "path"> {
  bytes: Uint8Array;
}

export type AnyReportFile = ReportFile | BinaryReportFile;

export interface Format {
  /** Its file, or its folder, below the output folder. */
  place: string;
  files(record: GradeRecord): Iterable<AnyReportFile> | Promise<Iterable<AnyReportFile>>;
  /** What the instructor should know of its files, such as who is left out. */
  warnings?(record: GradeRecord): string[];
  /** Files of this format that are left from an earlier grading, and are to be removed. */
  outdatedFiles?(outDir: string, written: Set<string>, record: GradeRecord): string[];
}
