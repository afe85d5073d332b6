import { type GradebookOptions, readGradebook } from "../gradebook/gradebook.ts";
import type { GradeRecord } from "../record/schema.ts";
import { type FilledGradebook, fillGradebook } from "../reporting/gradebook.ts";

export interface OpenGradebook {
  fill(record: GradeRecord): FilledGradebook;
}

/** Throws a CourseError if the sheet cannot be filled, so call it before grading. */
export function openGradebook(path: string, options: GradebookOptions): OpenGradebook {
  const book = readGradebook(path, options);
  return { fill: (record) => fillGradebook(book, record) };
}
