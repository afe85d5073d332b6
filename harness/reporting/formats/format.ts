import type { GradeRecord } from "../../record/schema.ts";

export interface ReportFile {
  /** Below the output folder, with forward slashes. */
  path: string;
  /** Pieces of text, made as they are written, so that a large class is never in memory twice. */
  content: Iterable<string>;
}

export interface Format {
  /** Its file, or its folder, below the output folder. */
  place: string;
  files(record: GradeRecord): Iterable<ReportFile> | Promise<Iterable<ReportFile>>;
  /** The files that an earlier run wrote in this format and this one did not. They are removed. */
  outdatedFiles?(outDir: string, written: Set<string>, record: GradeRecord): string[];
}
