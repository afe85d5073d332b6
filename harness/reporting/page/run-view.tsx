import type { ComponentChildren, VNode } from "preact";
import { counted } from "../../common/words.ts";
import { messageNote } from "../html/cases.ts";
import { showInvisible } from "../model/invisible.ts";
import { describeAdjustment, describePart, formatMoment, formatScore } from "../model/labels.ts";
import type { Cell } from "../model/overview.ts";
import { overview } from "./data.ts";
import { Card, Drawn, Name, StudentLink, useFirst } from "./parts.tsx";
import { linkTo } from "./route.ts";

const part = describePart(overview);
const { sandbox, warnings, judgeErrors, rows, problems } = overview;
const judgeErrorCount = judgeErrors.flatMap(({ submissions }) => submissions).length;

/** What bears on how far the grades can be trusted. */
export const alerts: string[] = [
  part !== undefined && part,
  judgeErrorCount > 0 && `${counted(judgeErrorCount, "submission")} met a judge error`,
  warnings.length > 0 && counted(warnings.length, "warning"),
  sandbox.notEnforced.length > 0 &&
    `${counted(sandbox.notEnforced.length, "protection")} not enforced by the sandbox`,
].filter((alert) => alert !== false);

const SubmissionLink = ({ student, problem }: { student: string; problem: string }): VNode => (
  <a href={linkTo({ student, problem })}>
    <Name text={`${student}/${problem}`} />
  </a>
);

function Notices({ title, items }: { title: string; items: ComponentChildren[] }): VNode | null {
  const [shown, more] = useFirst(items, 20, "entries");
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

const remarks = (remarkOn: (cell: Cell) => string | false): VNode[] =>
  rows.flatMap(({ id: student, cells }) =>
    problems.flatMap(({ id: problem }, index) => {
      const remark = cells[index] && remarkOn(cells[index]);
      if (!remark) return [];
      return (
        <>
          <SubmissionLink student={student} problem={problem} />: {showInvisible(remark)}
        </>
      );
    }),
  );

const adjustmentRemark = ({ adjustments = [], score, rawScore = score }: Cell): string | false =>
  adjustments.length > 0 &&
  `${formatScore(rawScore)} → ${formatScore(score)} (${adjustments.map(describeAdjustment).join("; ")})`;

function Facts(): VNode {
  const facts = [
    ["Graded", formatMoment(overview.gradedAt)],
    ["Part", part],
    ["casejudge", overview.judgeVersion],
    [
      "Sandbox",
      overview.judgeVersion &&
        `${sandbox.mode}: programs were ${sandbox.confined ? "" : "not "}confined`,
    ],
    ["Time factor", `× ${overview.timeFactor}`],
    ...Object.entries(overview.toolchains),
    ...overview.judgedBy.map(({ name, submissions }) => [
      `Worker ${name}`,
      [
        counted(submissions, "submission"),
        ...Object.entries(overview.workers?.[name] ?? {}).map((tool) => tool.join(": ")),
      ].join("\n"),
    ]),
  ].filter(([, value]) => value);
  return (
    <dl class="facts">
      {facts.map(([name = "", value = ""]) => (
        <div key={name}>
          <dt>{showInvisible(name)}</dt>
          <dd>{showInvisible(value)}</dd>
        </div>
      ))}
    </dl>
  );
}

export function RunView(): VNode {
  const errors = judgeErrors.map(({ cause, submissions }) => (
    <div key={cause} class="stack">
      <Drawn content={messageNote(cause)} />
      <div class="members">
        {submissions.map((each) => (
          <SubmissionLink key={linkTo(each)} {...each} />
        ))}
      </div>
    </div>
  ));
  const notes = rows.flatMap(({ id, notes = [] }) =>
    notes.map((note) => (
      <>
        <StudentLink student={id} />: {showInvisible(note)}
      </>
    )),
  );
  return (
    <>
      <h1>This run</h1>
      <Notices title="Judge errors (not the students' fault)" items={errors} />
      <Notices title="Warnings" items={warnings.map(showInvisible)} />
      <Notices title="Not enforced by the sandbox" items={sandbox.notEnforced.map(showInvisible)} />
      <Notices title="Notes on students" items={notes} />
      <Notices title="Adjusted scores" items={remarks(adjustmentRemark)} />
      <Notices
        title="Run again"
        items={remarks(({ rerun }) => rerun && "a case was just over the time limit at first")}
      />
      <Card title="Environment">
        <Facts />
      </Card>
    </>
  );
}
