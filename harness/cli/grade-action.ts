import { gradeCourse } from "../commands/grade-course.ts";
import { CourseError } from "../common/errors.ts";
import { matchClass, needsWholeClass } from "../inputs/grade-inputs.ts";
import type { GradeOptions } from "../inputs/options.ts";
import { folderApart, reportsFolder } from "../inputs/output.ts";
import { renderMatching } from "../reporting/terminal/matching.ts";
import { safeText } from "../reporting/terminal/text.ts";
import type { JudgeFlags } from "./flags.ts";
import { type RecordFlags, showRecord } from "./show-record.ts";
import { print, tell, withTerminal } from "./terminal.ts";

type PassedOn =
  | "submissions"
  | "assignment"
  | "marks"
  | "layout"
  | "roster"
  | "overrides"
  | "gradebookColumn"
  | "explain"
  | "shard"
  | "redis";

export interface GradeFlags extends JudgeFlags, RecordFlags, Pick<GradeOptions, PassedOn> {
  problem?: string[];
  student?: string[];
  explainBudget?: number;
  dryRun?: boolean;
}

async function dryRun(
  course: string,
  options: GradeOptions,
  json: boolean | undefined,
): Promise<void> {
  const { intake, problems } = await matchClass(course, options);
  const withMaps = (_: string, value: unknown): unknown =>
    value instanceof Map ? Object.fromEntries(value) : value;
  print(json ? JSON.stringify(intake, withMaps) : renderMatching(intake, problems));
}

export async function grade(course: string, given: GradeFlags, isOutGiven: boolean): Promise<void> {
  const out = (isOutGiven ? folderApart : reportsFolder)(given.assignment, given.out);
  const flags = { ...given, out };
  const { problem: problems, student: students, format: formats, explainBudget } = flags;
  const options: GradeOptions = {
    ...flags,
    problems,
    students,
    formats,
    explainBudgetMs: explainBudget && explainBudget * 1000,
  };
  if (flags.shard && flags.failUnder !== undefined)
    throw new CourseError(needsWholeClass("--fail-under"));
  if (flags.dryRun) return dryRun(course, options, flags.json);
  if (isOutGiven && out !== given.out)
    tell(safeText(`The reports go to ${out}, apart from other assignments'.`));
  const record = await withTerminal(flags, (shared) =>
    gradeCourse(course, { ...options, ...shared }),
  );
  process.exitCode = await showRecord(record, flags);
}
