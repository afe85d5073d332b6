import type { GradeRecord } from "../../record/schema.ts";
import { formatMoment, judgeErrorNotice, studentLabel, verdictNames } from "../model/labels.ts";
import { type RedactedSubmission, redactAll } from "../model/redact.ts";
import type { Standing } from "../model/standings.ts";
import { badge, scoreText } from "./badge.ts";
import { pageHead } from "./document.ts";
import { type Content, html, type Markup } from "./markup.ts";
import { sourceFiles } from "./source.ts";
import { submissionCards } from "./submission.ts";

const contentsEntry = ({ problem, view }: RedactedSubmission, index: number): Markup =>
  html`<li><a href="#problem-${index + 1}"><b>${problem.title}</b><span>${badge(view.verdict)} <span class="muted">${verdictNames[view.verdict]}</span></span><span class="points">${scoreText(view)}</span></a></li>`;

const folded = (title: string, content: Content): Markup =>
  html`<details class="folded"><summary>${title}</summary><div class="stack">${content}</div></details>`;

function problemSection({ problem, view }: RedactedSubmission, index: number): Markup {
  const { findings, cases } = submissionCards(view, problem);
  const files = sourceFiles(view.sources);
  return html`<article class="stack" id="problem-${index + 1}"><h2>${problem.title}</h2>${findings}
${cases && (view.verdict === "AC" ? folded("Time and memory on each case", cases) : cases)}
${files.length > 0 && folded("Your program, as it was graded", files)}</article>\n`;
}

/** One student's page. It has no script, so it also works as a mail attachment or in an LMS's preview. */
export function feedbackPage(record: GradeRecord, standing: Standing, styles: string): string[] {
  const submissions = redactAll(standing.results, record.problems);
  const student = studentLabel(standing.student);
  const hasHidden = submissions.some(({ view }) => view.cases.some(({ hidden }) => hidden));
  const isPartial =
    submissions.length < record.problems.length || record.only?.problems !== undefined;
  const body = html`<body><main class="feedback stack"><header class="feedback-title">
<div><p class="muted">${record.title}</p><h1>Feedback for <bdi>${student}</bdi></h1></div><p class="outcome-score">${scoreText(standing)}</p></header>
${standing.pending && html`<p class="callout">${judgeErrorNotice}</p>`}
${isPartial && html`<p class="callout">This page has only some of the problems, and the total counts only those.</p>`}
<nav class="card" aria-label="Problems"><ul class="contents">${submissions.map(contentsEntry)}</ul></nav>
${submissions.map(problemSection)}
<footer class="muted">${hasHidden && "Hidden cases show only their verdict, time and memory. "}${record.gradedAt && `Graded ${formatMoment(record.gradedAt)}.`}</footer></main></body></html>\n`;
  return [pageHead(`${student}: ${record.title}`, styles), body.source];
}
