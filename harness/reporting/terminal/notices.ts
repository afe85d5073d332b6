import { groupBy } from "../../common/lists.ts";
import { counted, listed } from "../../common/words.ts";
import type { GradeRecord, SubmissionResult } from "../../record/schema.ts";
import { studentLabel } from "../../record/student-label.ts";
import { describeScoreChange, submissionLabel } from "../model/labels.ts";
import { sharedCauses } from "../model/mistakes.ts";
import { judgeErrorsOf, standingsOf } from "../model/standings.ts";
import { joinNonEmpty } from "../model/strings.ts";
import { waitsForJudge } from "../model/waits.ts";
import { colour } from "./colour.ts";
import { indent, safeName, safeText } from "./text.ts";

const mostItemsInSection = 20;

const section = (heading: string, items: string[]): string =>
  items.length > 0 ? `${heading}\n${indent(joinNonEmpty(items))}` : "";

function firstItemsOf(items: string[]): string[] {
  const leftOut = items.length - mostItemsInSection;
  if (leftOut <= 0) return items;
  return [...items.slice(0, mostItemsInSection), `… and ${leftOut} more in index.html`];
}

const nameOf = (result: SubmissionResult): string => safeName(submissionLabel(result));

const textAboveNames = (text: string, names: string): string =>
  joinNonEmpty([safeText(text.trim()), indent(colour.dim(names))]);

function describeJudgeError([cause, results]: [string, SubmissionResult[]]): string {
  const names = results.map((result) =>
    waitsForJudge(result) ? nameOf(result) : `${nameOf(result)} (settled by an override)`,
  );
  return textAboveNames(cause, `${counted(results.length, "submission")}: ${listed(names)}`);
}

function describeAdjusted(result: SubmissionResult): string[] {
  const change = describeScoreChange(result);
  return change ? [`${nameOf(result)}: ${safeName(change)}`] : [];
}

interface Annotated {
  name: string;
  notes: string[] | undefined;
}

/** Each may stand for lost points, so none is left out. To save room, equal notes are said once. */
function describeNotes(annotated: Annotated[], noun: string): string[] {
  const pairs = annotated.flatMap(({ name, notes = [] }) => notes.map((note) => ({ name, note })));
  return [...groupBy(pairs, ({ note }) => note)].map(([note, sharers]) => {
    const names = sharers.map(({ name }) => name).join(", ");
    if (sharers.length === 1) return safeText(`${names}: ${note}`);
    return textAboveNames(note, `${counted(sharers.length, noun)}: ${names}`);
  });
}

const mostCausesNamed = 5;

function describeCommonCauses(results: SubmissionResult[]): string[] {
  const shared = sharedCauses(results).filter(({ students }) => students.length > 1);
  return shared.slice(0, mostCausesNamed).map(({ heading, instances }) => {
    const problems = [...new Set(instances.map(({ problem }) => problem))];
    return `${heading} ${colour.dim(`(${safeName(listed(problems))})`)}`;
  });
}

/** What the instructor should know besides the scores. */
export function renderNotices(record: GradeRecord): string {
  const { results, warnings, sandbox } = record;
  const judgeErrors = [...judgeErrorsOf(record)].map(describeJudgeError);
  const submissionNotes = describeNotes(
    results.map((result) => ({ name: nameOf(result), notes: result.notes })),
    "submission",
  );
  const studentNotes = describeNotes(
    standingsOf(record).map(({ student }) => ({
      name: safeName(studentLabel(student)),
      notes: student.notes,
    })),
    "student",
  );
  const warn = colour.yellow.bold;
  const sections = [
    section(colour.bold("Common causes"), describeCommonCauses(results)),
    section(colour.cyan.bold("Judge errors (not the students' fault)"), firstItemsOf(judgeErrors)),
    section(warn("Warnings"), firstItemsOf(warnings.map(safeText))),
    section(warn("Notes on submissions (a guess may have cost points)"), submissionNotes),
    section(warn("Notes on students"), studentNotes),
    section(colour.bold("Adjusted scores"), firstItemsOf(results.flatMap(describeAdjusted))),
    section(warn("Not enforced by the sandbox"), firstItemsOf(sandbox.notEnforced.map(safeText))),
  ];
  return joinNonEmpty(sections, "\n\n");
}
