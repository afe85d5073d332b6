import { CourseError } from "../common/errors.ts";
import type { GradeRecord } from "../record/schema.ts";
import type { SummaryOf } from "./feedback-comments.ts";
import { fillSheet } from "./fill.ts";
import { canvasList } from "./sheets/canvas.ts";
import { refuseRoundedIds } from "./sheets/class-list.ts";
import { moodleList } from "./sheets/moodle.ts";
import { plainList } from "./sheets/plain.ts";
import { readSheet } from "./sheets/sheet.ts";
import { writeSheet } from "./sheets/write-sheet.ts";
import { type GradedAssignments, targetsOf } from "./targets.ts";

/** The filled copy, in the reports' folder. */
export const gradebookName = "gradebook.csv";

export interface GradebookOptions extends GradedAssignments {
  /** The heading of the column that takes the total. */
  column?: string | undefined;
  encoding?: string | undefined;
  problems: string[];
  /** Whether the instructor named the problems, so that each counts even if nobody did it. */
  areProblemsNamed?: boolean | undefined;
}

export interface FilledGradebook {
  file: { path: string; content: string[] };
  warnings: string[];
}

export interface OpenGradebook {
  /** Gives a copy of the sheet with the grades in it. Whoever gets none is named in a warning. */
  fill(record: GradeRecord, summaryOf?: SummaryOf): FilledGradebook;
}

/** Throws a CourseError if the sheet cannot be filled, so call it before grading. */
export function openGradebook(path: string, options: GradebookOptions): OpenGradebook {
  const sheet = readSheet(path, options.encoding);
  const list = canvasList(sheet) ?? moodleList(sheet) ?? plainList(sheet);
  if (!list || list.people.length === 0) {
    throw new CourseError({
      file: sheet.file,
      cause: list ? "lists no students" : "has no header that says where the students' ids are",
      remedy: "Give Canvas's gradebook export, or Moodle's grading worksheet.",
    });
  }
  refuseRoundedIds(sheet.file, list);
  const targets = targetsOf(sheet, list, options.column, options.problems, options);
  return {
    fill(record, summaryOf) {
      const areProblemsNamed = Boolean(
        options.areProblemsNamed || record.only?.problems || record.assignment,
      );
      const { changedCells, remarks } = fillSheet(list, targets, record, {
        areProblemsNamed,
        summaryOf,
      });
      return {
        file: { path: gradebookName, content: writeSheet(sheet, list, changedCells) },
        warnings: [...sheet.warnings, ...remarks.map((remark) => `${gradebookName}: ${remark}`)],
      };
    },
  };
}
