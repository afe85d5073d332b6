import { counted, listed } from "../../common/words.ts";
import type { GradeRecord, SubmissionResult } from "../../record/schema.ts";
import { describeAdjustment, formatScore, studentLabel } from "../model/labels.ts";
import { isPending, judgeErrorsOf } from "../model/standings.ts";
import { colour } from "./colour.ts";
import { indent, safeName, safeText, stack } from "./text.ts";

const entryLimit = 20;

function section(heading: string, entries: string[]): string {
  if (entries.length === 0) return "";
  const more =
    entries.length > entryLimit && `… and ${entries.length - entryLimit} more in index.html`;
  return `${heading}\n${indent(stack([...entries.slice(0, entryLimit), more]))}`;
}

const nameOf = ({ student, problem }: SubmissionResult): string =>
  safeName(`${student}/${problem}`);

function judgeError([cause, results]: [string, SubmissionResult[]]): string {
  const names = listed(
    results.map((each) => nameOf(each) + (isPending(each) ? "" : " (settled by an override)")),
  );
  return stack([
    safeText(cause.trim()),
    indent(colour.dim(`${counted(results.length, "submission")}: ${names}`)),
  ]);
}

function adjusted(result: SubmissionResult): string[] {
  if (!result.adjustments?.length) return [];
  const scores = `${formatScore(result.rawScore ?? result.score)} → ${formatScore(result.score)}`;
  return [
    `${nameOf(result)}: ${scores} (${safeName(result.adjustments.map(describeAdjustment).join("; "))})`,
  ];
}

export function renderNotices(record: GradeRecord): string {
  const judgeErrors = judgeErrorsOf(record);
  const notes = record.students.flatMap((student) =>
    (student.notes ?? []).map((note) => safeText(`${safeName(studentLabel(student))}: ${note}`)),
  );
  const sections = [
    section(
      colour.cyan.bold("Judge errors (not the students' fault)"),
      [...judgeErrors].map(judgeError),
    ),
    section(colour.yellow.bold("Warnings"), record.warnings.map(safeText)),
    section(colour.bold("Notes on students"), notes),
    section(colour.bold("Adjusted scores"), record.results.flatMap(adjusted)),
    section(
      colour.yellow.bold("Not enforced by the sandbox"),
      record.sandbox.notEnforced.map(safeText),
    ),
  ];
  return stack(sections, "\n\n");
}
