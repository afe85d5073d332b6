import { gzipSync } from "node:zlib";
import type { GradeRecord } from "../../record/schema.ts";
import { pageHead, readAsset } from "../html/document.ts";
import { overviewOf, type ProblemDetail, rowsInPack } from "../model/overview.ts";
import { standingsOf } from "../model/standings.ts";
import type { Format } from "./format.ts";

export const classPageName = "index.html";

/** The browser passes over a pack until the page asks for it, so a large class opens as fast as its grid. */
const pack = (id: string, data: unknown): string =>
  `<script type="application/gzip" id="${id}">${gzipSync(JSON.stringify(data), { level: 4 }).toString("base64")}</script>\n`;

function* page(record: GradeRecord, renderStatement: (statement: string) => string): Generator<string> {
  const standings = standingsOf(record);
  const script = readAsset("app.js");
  yield pageHead(record.title, readAsset("app.css"), script);
  yield '<body><div id="app"></div><noscript>This report needs JavaScript. The scores are also in grades.csv.</noscript>\n';
  // With no "<" in it, nothing can end the element early.
  const overview = JSON.stringify(overviewOf(record, standings)).replaceAll("<", "\\u003c");
  yield `<script type="application/json" id="overview">${overview}</script>\n`;
  for (const [index, problem] of record.problems.entries()) {
    const detail: ProblemDetail = { ...problem, statementHtml: renderStatement(problem.statement) };
    yield pack(`problem-${index}`, detail);
  }
  for (let start = 0; start < standings.length; start += rowsInPack) {
    const results = standings.slice(start, start + rowsInPack).map((standing) => standing.results);
    yield pack(`results-${start / rowsInPack}`, results);
  }
  yield `<script>${script}</script></body></html>\n`;
}

export const classPage: Format = {
  async files(record) {
    const { renderStatement } = await import("../html/statement.ts");
    return [{ path: classPageName, content: page(record, renderStatement) }];
  },
};
