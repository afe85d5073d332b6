import { sum } from "../../common/lists.ts";
import type { GradeRecord, Verdict } from "../../record/schema.ts";
import { formatScore, submissionLabel, verdictNames } from "../model/labels.ts";
import { redactAll, type SubmissionView } from "../model/redact.ts";
import { isStudentFailure, standingsOf } from "../model/standings.ts";
import { firstLine } from "../model/strings.ts";
import { openScoreWord, waitsOf } from "../model/waits.ts";
import { escapeAttribute, escapeMarkup } from "./escape-markup.ts";
import type { Format } from "./format.ts";
import { describeCase, describeSubmission } from "./plain-text.ts";

const place = "junit.xml";

type Attributes = Record<string, string | number>;

interface Test {
  name: string;
  verdict: Verdict;
  message: string;
  wallMs: number;
  describe(): string;
}

function attributesOf(attributes: Attributes): string {
  let xml = "";
  for (const name in attributes) xml += ` ${name}="${escapeAttribute(String(attributes[name]))}"`;
  return xml;
}

/** `content` is XML already. */
function element(name: string, attributes: Attributes, content = ""): string {
  const start = `<${name}${attributesOf(attributes)}`;
  return content ? `${start}>${content}</${name}>` : `${start}/>`;
}

const seconds = (ms: number): string => (ms / 1000).toFixed(3);

function statusOf(verdict: Verdict): "passed" | "failure" | "error" | "skipped" {
  if (verdict === "AC") return "passed";
  if (verdict === "SKIPPED") return "skipped";
  return verdict === "JE" ? "error" : "failure";
}

function countsOf(verdicts: Verdict[]): Attributes {
  const count = (status: ReturnType<typeof statusOf>): number =>
    verdicts.filter((verdict) => statusOf(verdict) === status).length;
  return {
    tests: verdicts.length,
    failures: count("failure"),
    errors: count("error"),
    skipped: count("skipped"),
  };
}

/** A verdict that no case has, such as CE, needs a test, or CI would take it for a pass. */
const needsOwnTest = (result: { verdict: Verdict; cases: { verdict: Verdict }[] }): boolean =>
  !result.cases.some(({ verdict }) => verdict === result.verdict);

/** Work that is not due yet fails no test. */
const countedVerdict = (result: Pick<SubmissionView, "notYetDue">, verdict: Verdict): Verdict =>
  result.notYetDue && isStudentFailure({ verdict }) ? "SKIPPED" : verdict;

function testsOf(view: SubmissionView): Test[] {
  const tests = view.cases.map((caseView): Test => {
    const { name, verdict, message, wallMs } = caseView;
    return { name, verdict, message, wallMs, describe: () => describeCase(caseView) };
  });
  if (!needsOwnTest(view)) return tests;
  const { verdict, message } = view;
  const describe = (): string => describeSubmission(view);
  return [{ name: "submission", verdict, message, wallMs: 0, describe }, ...tests];
}

function statusElement({ verdict, message, describe }: Test): string {
  const status = statusOf(verdict);
  if (status === "passed") return "";
  if (status === "skipped") return element(status, {});
  const attributes = { type: verdict, message: firstLine(message) || verdictNames[verdict] };
  return element(status, attributes, escapeMarkup(describe()));
}

function testSuite(view: SubmissionView): string {
  const suiteName = submissionLabel(view);
  const tests = testsOf(view).map((test) => ({
    ...test,
    verdict: countedVerdict(view, test.verdict),
  }));
  const properties = [
    { name: "score", value: openScoreWord(waitsOf(view)) ?? formatScore(view.score) },
    { name: "maxScore", value: formatScore(view.maxScore) },
  ].map((property) => element("property", property));
  const testCases = tests.map((test) => {
    const attributes = { classname: suiteName, name: test.name, time: seconds(test.wallMs) };
    return element("testcase", attributes, statusElement(test));
  });
  const attributes = {
    name: suiteName,
    ...countsOf(tests.map(({ verdict }) => verdict)),
    time: seconds(sum(tests.map(({ wallMs }) => wallMs))),
  };
  const lines = [element("properties", {}, properties.join("")), ...testCases];
  return element("testsuite", attributes, `\n${lines.join("\n")}\n`);
}

function* junitXml(record: GradeRecord): Generator<string> {
  const verdicts = record.results.flatMap((result) => {
    const tests = needsOwnTest(result) ? [result, ...result.cases] : result.cases;
    return tests.map(({ verdict }) => countedVerdict(result, verdict));
  });
  yield '<?xml version="1.0" encoding="UTF-8"?>\n';
  yield `<testsuites${attributesOf({ name: record.title, ...countsOf(verdicts) })}>\n`;
  for (const { results } of standingsOf(record)) {
    for (const { view } of redactAll(results, record.problems)) yield `${testSuite(view)}\n`;
  }
  yield "</testsuites>\n";
}

/** CI shows this file to whoever pushed, so it is student-facing. */
export const junit: Format = {
  place,
  files: (record) => [{ path: place, content: junitXml(record) }],
};
