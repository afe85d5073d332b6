import type { GradeRecord } from "../../record/schema.ts";

export interface ReportFile {
  /** Below the output folder, with forward slashes. */
  path: string;
  /** Made piece by piece as it is written, so that a large class is never in memory twice. */
  content: Iterable<string>;
}

export interface Format {
  /** Its file, or its folder, below the output folder. */
  place: string;
  files(record: GradeRecord): Iterable<ReportFile> | Promise<Iterable<ReportFile>>;
  /** Files of this format that are left from an earlier grading, and are to be removed. */
  outdatedFiles?(outDir: string, written: Set<string>, record: GradeRecord): string[];
}
