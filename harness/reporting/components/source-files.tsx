import type { ComponentChildren, VNode } from "preact";
import type { SubmissionResult } from "../../record/schema.ts";
import { showOnOneLine } from "../model/invisible.ts";
import { markedLinesIn } from "../model/marked-lines.ts";
import { withPlainLineEnds } from "../model/strings.ts";
import { Figure, ScrollingCode } from "./panels.tsx";

/** Gives the code as text, or as elements with the same lines. */
export type Highlighter = (code: string, fileName: string) => ComponentChildren;

interface SourceFilesProps extends Pick<SubmissionResult, "sources" | "cases"> {
  highlight?: Highlighter;
}

/** The style sheet draws a band from a marked number across its line of code. */
function lineNumbersOf(code: string, reasons: Map<number, string>): ComponentChildren {
  const numbers = code.split("\n").map((_, index) => index + 1);
  if (reasons.size === 0) return numbers.join("\n");
  return numbers.map((number) => {
    const reason = reasons.get(number);
    if (reason === undefined) return `${number}\n`;
    return [<mark title={showOnOneLine(reason)}>{number}</mark>, "\n"];
  });
}

export function SourceFiles({ sources = [], cases, highlight }: SourceFilesProps): VNode | null {
  if (sources.length === 0) return null;
  const figures = sources.map(({ name, text, cut }) => {
    const code = withPlainLineEnds(text);
    const reasons = markedLinesIn(name, cases);
    const marked = [...reasons.keys()].sort((a, b) => a - b);
    const noun = marked.length > 1 ? "lines" : "line";
    const label = marked.length > 0 ? `${name} (see ${noun} ${marked.join(", ")})` : name;
    return (
      <Figure label={label} isCut={cut} type="code">
        <div class="source">
          <pre aria-hidden="true">{lineNumbersOf(code, reasons)}</pre>
          <ScrollingCode>{highlight ? highlight(code, name) : code}</ScrollingCode>
        </div>
      </Figure>
    );
  });
  return <div class="stack">{figures}</div>;
}
