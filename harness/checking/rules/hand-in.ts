import type { SourceFile } from "../../languages/language.ts";

/** A submission, with all that tells the student's own work from the instructor's. */
export interface HandIn {
  languageId: string;
  /** The student's, less those that are the instructor's or that test the rest. */
  files: SourceFile[];
  /** The problem's files that are built with them. */
  support: SourceFile[];
  /** The files that were handed out, whose lines may have come back. */
  starter: SourceFile[];
  /** The names in the problem's calls, tests and drivers, as `nameKey` gives them. */
  calledNames: ReadonlySet<string>;
  /** Whether any case starts the student's own main. If none does, that is only their own test. */
  isRunWhole: boolean;
  /** The macros that flags or a Makefile may define. */
  flagMacros: string[];
}
