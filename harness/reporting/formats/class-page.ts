import type { GradeRecord } from "../../record/schema.ts";
import { pageHead, readAsset } from "../html/document.ts";
import { overviewOf, type ProblemDetail, rowsInPack } from "../model/overview.ts";
import { standingsOf } from "../model/standings.ts";
import type { Format } from "./format.ts";
import { compressed, packResults } from "./packs.ts";

export const classPageName = "index.html";

// For all the results together. With the rest, a class of 1,000 stays under 30 MB.
const resultBytes = 27_000_000;

/** The browser passes over a pack until the page asks for it, so a large class opens as fast as its grid. */
const pack = (id: string, base64: string): string =>
  `<script type="application/gzip" id="${id}">${base64}</script>\n`;

function* page(
  record: GradeRecord,
  renderStatement: (statement: string) => string,
): Generator<string> {
  const standings = standingsOf(record);
  const script = readAsset("app.js");
  yield pageHead(record.title, readAsset("app.css"), script);
  yield '<body><div id="app"></div><noscript>This report needs JavaScript. The scores are also in grades.csv.</noscript>\n';
  // With no "<" in it, nothing can end the element early.
  const overview = JSON.stringify(overviewOf(record, standings)).replaceAll("<", "\\u003c");
  yield `<script type="application/json" id="overview">${overview}</script>\n<script>${script}</script>\n`;
  for (const [index, problem] of record.problems.entries()) {
    const detail: ProblemDetail = { ...problem, statementHtml: renderStatement(problem.statement) };
    yield pack(`problem-${index}`, compressed(detail));
  }
  for (let start = 0; start < standings.length; start += rowsInPack) {
    const results = standings.slice(start, start + rowsInPack).map((standing) => standing.results);
    yield pack(
      `results-${start / rowsInPack}`,
      packResults(results, (resultBytes * results.length) / standings.length),
    );
  }
  yield "</body></html>\n";
}

export const classPage: Format = {
  place: classPageName,
  async files(record) {
    const { renderStatement } = await import("../html/statement.ts");
    return [{ path: classPageName, content: page(record, renderStatement) }];
  },
};
