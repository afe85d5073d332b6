import type { ComponentChildren, VNode } from "preact";
import { sum } from "../../common/lists.ts";
import { counted } from "../../common/words.ts";
import { Message, Name } from "../components/parts.tsx";
import { describePart, describeScoreChange, formatMoment } from "../model/labels.ts";
import type { Cell } from "../model/overview.ts";
import { hasNotes } from "../model/standings.ts";
import { overview } from "./data.ts";
import { Card, StudentLink, useFirstItems } from "./page-parts.tsx";
import { linkTo } from "./route.ts";

const part = describePart(overview);
const { sandbox, warnings, judgeErrors, rows, problems } = overview;
const judgeErrorCount = judgeErrors.flatMap(({ submissions }) => submissions).length;
const notedSubmissions = rows
  .flatMap(({ cells }) => cells)
  .filter((cell) => cell && hasNotes(cell));
const notedStudents = rows.filter(hasNotes);
const noticesShownAtFirst = 20;

const alertOf = (count: number, noun: string, rest = ""): { count: number; text: string } => ({
  count,
  text: `${counted(count, noun)} ${rest}`.trimEnd(),
});

/** What bears on how far the grades can be trusted. */
export const alerts = [
  { count: part ? 1 : 0, text: part },
  alertOf(judgeErrorCount, "submission", "met a judge error"),
  alertOf(warnings.length, "warning"),
  alertOf(sandbox.notEnforced.length, "protection", "not enforced by the sandbox"),
  alertOf(notedSubmissions.length, "submission", "with a note"),
  alertOf(notedStudents.length, "student", "with a note"),
].filter(({ count }) => count > 0);

/** The sum of the numbers in the banner. */
export const alertCount = sum(alerts.map(({ count }) => count));

const SubmissionLink = ({ student, problem }: { student: string; problem: string }): VNode => (
  <a href={linkTo({ student, problem })}>
    <Name text={`${student}/${problem}`} />
  </a>
);

function Notices({ title, items }: { title: string; items: ComponentChildren[] }): VNode | null {
  const [shown, more] = useFirstItems(items, noticesShownAtFirst, "items");
  if (items.length === 0) return null;
  return (
    <Card title={title} aside={items.length}>
      <ul class="notices">
        {shown.map((item, index) => (
          <li key={index}>{item}</li>
        ))}
      </ul>
      {more}
    </Card>
  );
}

/** A line for each thing that `remarksOn` says of a submission. */
const submissionRemarks = (remarksOn: (cell: Cell) => string[]): VNode[] =>
  rows.flatMap(({ id: student, cells }) =>
    problems.flatMap(({ id: problem }, index) => {
      const cell = cells[index];
      const remarks = cell ? remarksOn(cell).filter(Boolean) : [];
      return remarks.map((remark) => (
        <>
          <SubmissionLink student={student} problem={problem} />: {remark}
        </>
      ));
    }),
  );

function describeSandbox(): string {
  // A stored record without a judge's version says nothing of the sandbox either.
  if (!overview.judgeVersion) return "";
  return `${sandbox.mode}: programs were ${sandbox.confined ? "confined" : "not confined"}`;
}

function describeWorker(name: string, submissions: number): string {
  const toolchains = Object.entries(overview.workers?.[name] ?? {});
  const versions = toolchains.map(([language, version]) => `${language}: ${version}`);
  return [counted(submissions, "submission"), ...versions].join("\n");
}

function Environment(): VNode {
  const workers = overview.judgedBy.map(({ name, submissions }) => [
    `Worker ${name}`,
    describeWorker(name, submissions),
  ]);
  const facts = [
    ["Graded", formatMoment(overview.gradedAt)],
    ["Part", part],
    ["casejudge", overview.judgeVersion],
    ["Sandbox", describeSandbox()],
    ["Time factor", `× ${overview.timeFactor}`],
    ...Object.entries(overview.toolchains),
    ...workers,
  ].filter(([, value]) => value);
  return (
    <dl class="facts">
      {facts.map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

/** All that concerns the grading as a whole. */
export function GradingView(): VNode {
  const errors = judgeErrors.map(({ cause, submissions }) => (
    <div key={cause} class="stack">
      <Message text={cause} />
      <div class="members">
        {submissions.map((submission) => (
          <SubmissionLink key={linkTo(submission)} {...submission} />
        ))}
      </div>
    </div>
  ));
  const studentNotes = rows.flatMap(({ id, notes = [] }) =>
    notes.map((note) => (
      <>
        <StudentLink student={id} />: {note}
      </>
    )),
  );
  const submissionNotes = submissionRemarks(({ notes = [] }) => notes);
  const adjustments = submissionRemarks((cell) => [describeScoreChange(cell)]);
  const reruns = submissionRemarks(({ rerun }) =>
    rerun ? ["a case was just over the time limit at first"] : [],
  );
  return (
    <>
      <h1>This run</h1>
      <Notices title="Judge errors (not the students' fault)" items={errors} />
      <Notices title="Warnings" items={warnings} />
      <Notices title="Not enforced by the sandbox" items={sandbox.notEnforced} />
      <Notices
        title="Notes on submissions (a guess may have cost points)"
        items={submissionNotes}
      />
      <Notices title="Notes on students" items={studentNotes} />
      <Notices title="Adjusted scores" items={adjustments} />
      <Notices title="Run again" items={reruns} />
      <Card title="Environment">
        <Environment />
      </Card>
    </>
  );
}
