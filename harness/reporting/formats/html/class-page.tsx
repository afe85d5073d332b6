// The class page is a script (page/main.tsx) and the data that it draws. The overview is plain
// JSON. The rest is in compressed packs, which the script opens only when they are asked for.
import type { VNode } from "preact";
import type { GradeRecord } from "../../../record/schema.ts";
import { overviewOf, type ProblemDetail, rowsInPack } from "../../model/overview.ts";
import { standingsOf } from "../../model/standings.ts";
import { compress, packResults } from "../packs.ts";
import { readAsset } from "./assets.ts";
import { htmlDocument } from "./document.tsx";
import { renderStatement } from "./statement.ts";

// With the script and the problems, this keeps the page of a class of 1,000 under 30 MB.
const bytesForAllResults = 27_000_000;

/** `content` must hold no "<", with which it could end the element. */
const Data = ({ type, id, content }: { type: string; id: string; content: string }): VNode => (
  <script type={type} id={id} dangerouslySetInnerHTML={{ __html: content }} />
);

function* bodyOf(record: GradeRecord, script: string): Generator<VNode> {
  const standings = standingsOf(record);
  const overview = JSON.stringify(overviewOf(record, standings)).replaceAll("<", "\\u003c");
  yield (
    <>
      <div id="app" />
      <noscript>This report needs JavaScript. The scores are also in grades.csv.</noscript>
      <Data type="application/json" id="overview" content={overview} />
      <script dangerouslySetInnerHTML={{ __html: script }} />
    </>
  );
  for (const [index, problem] of record.problems.entries()) {
    const detail: ProblemDetail = { ...problem, statementHtml: renderStatement(problem.statement) };
    yield <Data type="application/gzip" id={`problem-${index}`} content={compress(detail)} />;
  }
  for (let start = 0; start < standings.length; start += rowsInPack) {
    const rows = standings.slice(start, start + rowsInPack).map(({ results }) => results);
    const pack = packResults(rows, (bytesForAllResults * rows.length) / standings.length);
    yield <Data type="application/gzip" id={`results-${start / rowsInPack}`} content={pack} />;
  }
}

export function classPageHtml(record: GradeRecord): Iterable<string> {
  const script = readAsset("app.js");
  const head = { title: record.title, styles: readAsset("app.css"), script };
  return htmlDocument(head, bodyOf(record, script));
}
