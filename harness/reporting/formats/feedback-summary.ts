import type { SummaryOf } from "../../gradebook/feedback-comments.ts";
import type { GradeRecord } from "../../record/schema.ts";
import {
  describeAdjustment,
  describePassedCases,
  formatOutOf,
  verdictNames,
} from "../model/labels.ts";
import { type RedactedSubmission, redactAll } from "../model/redact.ts";
import { standingsOf } from "../model/standings.ts";
import { joinNonEmpty } from "../model/strings.ts";
import { escapeMarkup } from "./escape-markup.ts";

/** The page has the whole comment. */
const COMMENT_CHARACTERS = 300;

function quoted(comment: string): string {
  const characters = [...comment.replace(/\s+/g, " ")];
  const ending = characters.length > COMMENT_CHARACTERS ? "…" : "";
  return `"${characters.slice(0, COMMENT_CHARACTERS).join("")}${ending}"`;
}

function describe({ problem, view }: RedactedSubmission): string {
  const { verdict, cases, marks = [], failedRequirement, adjustments = [], comment } = view;
  const givenMarks = marks.flatMap(({ name, score, maxScore }) =>
    score === undefined ? [] : `${name} ${formatOutOf(score, maxScore)}`,
  );
  const details = [
    describePassedCases(cases) || (problem.cases.length > 0 && verdictNames[verdict]),
    ...(failedRequirement ? [`${failedRequirement} is required`] : givenMarks),
    ...adjustments.map(describeAdjustment),
  ];
  const reasons = joinNonEmpty(details, ", ");
  const score = `${problem.title}: ${formatOutOf(view.score, view.maxScore)}`;
  return joinNonEmpty([`${score}${reasons && ` (${reasons})`}.`, comment && quoted(comment)], " ");
}

const signAfterSemicolon = /(?<=;[\s"=+\-@＝＋－＠]*)[=+\-@＝＋－＠]/g;

/** A spreadsheet that splits at semicolons would find a formula after an entity such as &lt;. */
const withoutFormulas = (html: string): string =>
  html.replace(signAfterSemicolon, (sign) => `&#${sign.codePointAt(0)};`);

/** A line of HTML for each student, with no tags and nothing that their page does not show. */
export function feedbackSummaries(record: GradeRecord): SummaryOf {
  const standings = new Map(standingsOf(record).map((each) => [each.student.id, each]));
  return (student) => {
    const results = standings.get(student)?.results ?? [];
    const counted = results.map((result) => (result?.notYetDue ? undefined : result));
    const text = redactAll(counted, record.problems).map(describe).join(" ");
    // Quotation marks mean nothing between tags, and stay readable in the sheet.
    const html = escapeMarkup(text).replaceAll("&quot;", '"').replaceAll("&#39;", "'");
    return withoutFormulas(html.replace(/\s+/g, " "));
  };
}
