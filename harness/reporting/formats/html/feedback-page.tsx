import type { ComponentChildren, VNode } from "preact";
import type { GradeRecord } from "../../../record/schema.ts";
import { studentLabel } from "../../../record/student-label.ts";
import { CaseList } from "../../components/case-list.tsx";
import { Findings } from "../../components/findings.tsx";
import { Badge, Name } from "../../components/parts.tsx";
import { SourceFiles } from "../../components/source-files.tsx";
import { formatMoment, formatTotal, judgeErrorNotice, verdictNames } from "../../model/labels.ts";
import { type RedactedSubmission, redactAll } from "../../model/redact.ts";
import type { Standing } from "../../model/standings.ts";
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
              <Badge verdict={view.verdict} />{" "}
              <span class="muted">{verdictNames[view.verdict]}</span>
            </span>
            <span class="points">{formatTotal(view)}</span>
          </a>
        </li>
      ))}
    </ul>
  </nav>
);

const Folded = ({ title, children }: { title: string; children: ComponentChildren }): VNode => (
  <details class="folded">
    <summary>{title}</summary>
    {children}
  </details>
);

function ProblemSection({ problem, view, anchor }: RedactedSubmission & { anchor: string }): VNode {
  const cases = <CaseList view={view} problem={problem} />;
  const passedEveryCase = view.verdict === "AC" && view.cases.length > 0;
  return (
    <article class="stack" id={anchor}>
      <h2>{problem.title}</h2>
      <Findings view={view} />
      {passedEveryCase ? <Folded title="Time and memory on each case">{cases}</Folded> : cases}
      {Boolean(view.sources?.length) && (
        <Folded title="Your program, as it was graded">
          <SourceFiles sources={view.sources} />
        </Folded>
      )}
    </article>
  );
}

function Feedback({ record, standing }: { record: GradeRecord; standing: Standing }): VNode {
  const submissions = redactAll(standing.results, record.problems);
  const hasHiddenCases = submissions.some(({ view }) => view.cases.some(({ hidden }) => hidden));
  const isPartial =
    submissions.length < record.problems.length || record.only?.problems !== undefined;
  return (
    <main class="feedback stack">
      <header class="feedback-title">
        <div>
          <p class="muted">{record.title}</p>
          <h1>
            Feedback for <Name text={studentLabel(standing.student)} />
          </h1>
        </div>
        <p class="outcome-score">{formatTotal(standing)}</p>
      </header>
      {standing.pending && <p class="callout">{judgeErrorNotice}</p>}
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
  const title = `${studentLabel(standing.student)}: ${record.title}`;
  return htmlDocument({ title, styles }, [<Feedback record={record} standing={standing} />]);
}
