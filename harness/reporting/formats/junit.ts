import { sum } from "../../common/lists.ts";
import type { GradeRecord } from "../../record/schema.ts";
import { escapeMarkup } from "../html/markup.ts";
import { showOnOneLine } from "../model/invisible.ts";
import { firstLine, formatScore, verdictNames } from "../model/labels.ts";
import { type CaseView, redactAll, type SubmissionView } from "../model/redact.ts";
import { standingsOf } from "../model/standings.ts";
import type { Format } from "./format.ts";
import { describeCase, describeSubmission } from "./plain-text.ts";

const place = "junit.xml";

type Outcome = Pick<CaseView, "verdict" | "message">;

const attribute = (text: string): string => escapeMarkup(showOnOneLine(text));
const seconds = (ms: number): string => (ms / 1000).toFixed(3);

function elementFor({
  verdict,
}: Pick<Outcome, "verdict">): "failure" | "error" | "skipped" | undefined {
  if (verdict === "AC") return undefined;
  if (verdict === "SKIPPED") return "skipped";
  return verdict === "JE" ? "error" : "failure";
}

function counts(tests: Pick<Outcome, "verdict">[]): string {
  const count = (element: string): number =>
    tests.filter((test) => elementFor(test) === element).length;
  return `tests="${tests.length}" failures="${count("failure")}" errors="${count("error")}" skipped="${count("skipped")}"`;
}

function testCase(attributes: string, outcome: Outcome, describe: () => string): string {
  const element = elementFor(outcome);
  if (!element) return `<testcase ${attributes}/>\n`;
  if (element === "skipped") return `<testcase ${attributes}><skipped/></testcase>\n`;
  const message = attribute(firstLine(outcome.message) || verdictNames[outcome.verdict]);
  const body = `<${element} type="${outcome.verdict}" message="${message}">${escapeMarkup(describe())}</${element}>`;
  return `<testcase ${attributes}>${body}</testcase>\n`;
}

/** A submission that never ran counts as one test, so that CI does not take it for a pass. */
const testsOf = <T extends Pick<Outcome, "verdict">>(result: T & { cases: T[] }): T[] =>
  result.cases.some((each) => each.verdict === result.verdict)
    ? result.cases
    : [result, ...result.cases];

function testSuite(view: SubmissionView): string {
  const suite = attribute(`${view.student}/${view.problem}`);
  const identify = (name: string, ms: number): string =>
    `classname="${suite}" name="${attribute(name)}" time="${seconds(ms)}"`;
  const tests = testsOf<CaseView | SubmissionView>(view);
  const elements = tests.map((test) =>
    "cases" in test
      ? testCase(identify("submission", 0), test, () => describeSubmission(test))
      : testCase(identify(test.name, test.wallMs), test, () => describeCase(test)),
  );
  const score = view.pending ? "JE" : formatScore(view.score);
  return `<testsuite name="${suite}" ${counts(tests)} time="${seconds(sum(view.cases.map((each) => each.wallMs)))}">
<properties><property name="score" value="${score}"/><property name="maxScore" value="${formatScore(view.maxScore)}"/></properties>
${elements.join("")}</testsuite>\n`;
}

function* junitXml(record: GradeRecord): Generator<string> {
  const tests = record.results.flatMap((result) => testsOf<Outcome>(result));
  yield `<?xml version="1.0" encoding="UTF-8"?>\n<testsuites name="${attribute(record.title)}" ${counts(tests)}>\n`;
  for (const { results } of standingsOf(record)) {
    for (const { view } of redactAll(results, record.problems)) yield testSuite(view);
  }
  yield "</testsuites>\n";
}

/** CI shows this file to whoever pushed, so it is student-facing. */
export const junit: Format = {
  place,
  files: (record) => [{ path: place, content: junitXml(record) }],
};
