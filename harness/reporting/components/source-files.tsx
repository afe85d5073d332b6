import type { ComponentChildren, VNode } from "preact";
import type { SubmissionResult } from "../../record/schema.ts";
import { withPlainLineEnds } from "../model/strings.ts";
import { Figure, ScrollingCode } from "./panels.tsx";

/** Gives the code as text, or as elements with the same lines. */
export type Highlighter = (code: string, fileName: string) => ComponentChildren;

interface SourceFilesProps {
  sources: SubmissionResult["sources"];
  highlight?: Highlighter;
}

const lineNumbersOf = (code: string): string =>
  code
    .split("\n")
    .map((_, index) => index + 1)
    .join("\n");

export function SourceFiles({ sources = [], highlight }: SourceFilesProps): VNode | null {
  if (sources.length === 0) return null;
  const figures = sources.map(({ name, text, cut }) => {
    const code = withPlainLineEnds(text);
    return (
      <Figure label={name} isCut={cut} type="code">
        <div class="source">
          <pre aria-hidden="true">{lineNumbersOf(code)}</pre>
          <ScrollingCode>{highlight ? highlight(code, name) : code}</ScrollingCode>
        </div>
      </Figure>
    );
  });
  return <div class="stack">{figures}</div>;
}
