// JUnit XML has no standard. This reads what Ant, Maven, pytest, Jest, Go and Catch2 agree on.
import { parseXml, XmlElement } from "@rgrove/parse-xml";
import { messageOf } from "../../../common/errors.ts";
import type { Report, ReportedTest } from "./report.ts";

/** A command may print other things around it. */
const DOCUMENT_START = /(?:^|\?>)[ \t\ufeff]*(<testsuites?[\s>/])/m;
/** Runners copy a program's control characters into a report, where XML allows none. */
const CONTROL = /[^\P{Cc}\t\n\r]|[\ufffe\uffff]|&#(?:x0*(?:1?[\da-f])|0*(?:[12]?\d|3[01]));/giu;
const WHITE_SPACE_REFERENCE = /^&#(x0*[9ad]|0*(9|10|13));$/i;
const NOT_RUN = ["notrun", "skipped", "suppressed", "disabled"];
const SHOWN_LINES = 4;

export const isJUnitXml = (text: string): boolean => DOCUMENT_START.test(text);

function documentIn(text: string): string {
  const start = text.indexOf("<testsuite", text.search(DOCUMENT_START));
  const lastTag = text.lastIndexOf("</testsuite");
  const end = lastTag < 0 ? text.length : text.indexOf(">", lastTag) + 1;
  return text
    .slice(start, end)
    .replace(CONTROL, (found) => (WHITE_SPACE_REFERENCE.test(found) ? found : ""));
}

const childrenOf = (element: XmlElement): XmlElement[] =>
  element.children.filter((child) => child instanceof XmlElement);

/** Further on, the text is a trace or a listing, which may show other tests. */
function messageIn({ attributes, text }: XmlElement): string {
  const [opening = ""] = text.trim().split(/\n\s*\n/);
  return attributes.message || opening.split("\n").slice(0, SHOWN_LINES).join("\n");
}

function readTest(element: XmlElement): ReportedTest {
  const { name: own = "test", classname = "", time, status = "", result = "" } = element.attributes;
  const name = own.startsWith(classname) ? own : `${classname}.${own}`;
  const seconds = Number(time);
  const test = {
    name,
    ...(seconds >= 0 && Number.isFinite(seconds) && { wallMs: 1000 * seconds }),
  };
  const outcomes = { failure: "failed", error: "error", skipped: "skipped" } as const;
  for (const [tag, outcome] of Object.entries(outcomes)) {
    const child = childrenOf(element).find((found) => found.name === tag);
    if (child) return { ...test, status: outcome, message: messageIn(child) };
  }
  const wasRun = !NOT_RUN.includes(status) && !NOT_RUN.includes(result);
  return { ...test, status: wasRun ? "passed" : "skipped" };
}

const testsIn = (element: XmlElement): ReportedTest[] =>
  element.name === "testcase" ? [readTest(element)] : childrenOf(element).flatMap(testsIn);

export function parseJUnitXml(text: string): Report {
  try {
    // The wrapper takes in several suites that were written one after another.
    const { root } = parseXml(`<all>${documentIn(text).replace(/<\?xml .*?\?>/g, "")}</all>`);
    return { tests: root ? testsIn(root) : [] };
  } catch (error) {
    const [cause] = messageOf(error).split("\n");
    return { tests: [], fault: `its report is not well-formed XML: ${cause}` };
  }
}
