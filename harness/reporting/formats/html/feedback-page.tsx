import type { ComponentChildren, VNode } from "preact";
import type { GradeRecord } from "../../../record/schema.ts";
import { studentLabel } from "../../../record/student-label.ts";
import { CaseList } from "../../components/case-list.tsx";
import { Findings } from "../../components/findings.tsx";
import { Badge, Name } from "../../components/parts.tsx";
import { SourceFiles } from "../../components/source-files.tsx";
import { describeGroup } from "../../model/circumstances.ts";
import {
  formatMoment,
  formatTotal,
  isStillToCome,
  isWholeAssignment,
  nameOfOutcome,
  titleOf,
} from "../../model/labels.ts";
import { type RedactedSubmission, redactAll } from "../../model/redact.ts";
import type { Standing } from "../../model/standings.ts";
import { waitNotices } from "../../model/waits.ts";
import { htmlDocument } from "./document.tsx";

const anchorOf = (index: number): string => `problem-${index + 1}`;

const Contents = ({ submissions }: { submissions: RedactedSubmission[] }): VNode => (
  <nav class="card" aria-label="Problems">
    <ul class="contents">
      {submissions.map(({ problem, view }, index) => (
        <li>
          <a href={`#${anchorOf(index)}`}>
            <b>{problem.title}</b>
            <span>
              {!isStillToCome(view) && <Badge verdict={view.verdict} />}{" "}
              <span class="muted">{nameOfOutcome(view)}</span>
            </span>
            <span class="points">{view.notYetDue ? "not counted yet" : formatTotal(view)}</span>
          </a>
        </li>
      ))}
    </ul>
  </nav>
);

const Folded = (props: { title: string; isOpen?: boolean; children: ComponentChildren }): VNode => (
  <details class="folded" open={props.isOpen}>
    <summary>{props.title}</summary>
    {props.children}
  </details>
);

function ProblemSection({ problem, view, anchor }: RedactedSubmission & { anchor: string }): VNode {
  const cases = <CaseList view={view} problem={problem} />;
  const passedEveryCase = view.verdict === "AC" && view.cases.length > 0;
  const hasMarkedLines = view.cases.some(({ places }) => places?.length);
  return (
    <article class="stack" id={anchor}>
      <h2>{problem.title}</h2>
      <Findings view={view} />
      {passedEveryCase ? <Folded title="Time and memory on each case">{cases}</Folded> : cases}
      {Boolean(view.sources?.length) && (
        <Folded title="Your program, as it was graded" isOpen={hasMarkedLines}>
          <SourceFiles sources={view.sources} cases={view.cases} />
        </Folded>
      )}
    </article>
  );
}

function Feedback({ record, standing }: { record: GradeRecord; standing: Standing }): VNode {
  const submissions = redactAll(standing.results, record.problems);
  const hasHiddenCases = submissions.some(({ view }) => view.cases.some(({ hidden }) => hidden));
  const isPartial =
    submissions.length < record.problems.length ||
    (record.only?.problems !== undefined && !isWholeAssignment(record));
  const group = describeGroup(standing.student, record.students);
  return (
    <main class="feedback stack">
      <header class="feedback-title">
        <div>
          <p class="muted">{titleOf(record)}</p>
          <h1>
            Feedback for <Name text={studentLabel(standing.student)} />
          </h1>
          {group && <p class="muted">{group}</p>}
        </div>
        <p class="outcome-score">{formatTotal(standing)}</p>
      </header>
      {standing.waits.map((wait) => (
        <p class="callout">{waitNotices[wait]}</p>
      ))}
      {isPartial && (
        <p class="callout">
          This page has only some of the problems, and the total counts only those.
        </p>
      )}
      <Contents submissions={submissions} />
      {submissions.map((submission, index) => (
        <ProblemSection {...submission} anchor={anchorOf(index)} />
      ))}
      <footer class="muted">
        {hasHiddenCases && "Hidden cases do not show their input or output. "}
        {record.gradedAt && `Graded ${formatMoment(record.gradedAt)}.`}
      </footer>
    </main>
  );
}

/** One student's page. It has no script, so it also works in a mail or in an LMS's preview. */
export function feedbackPage(
  record: GradeRecord,
  standing: Standing,
  styles: string,
): Iterable<string> {
  const title = `${studentLabel(standing.student)}: ${titleOf(record)}`;
  return htmlDocument({ title, styles }, [<Feedback record={record} standing={standing} />]);
}
