import type { ComponentChildren, VNode } from "preact";
import type { Panel, TextPanel } from "../model/panels.ts";
import { withPlainLineEnds } from "../model/strings.ts";
import { DiffTable } from "./diff-table.tsx";

interface FigureProps {
  label: string;
  isCut: boolean | undefined;
  /** What it holds, for the style sheet. */
  type: string;
  children: ComponentChildren;
}

export const Figure = ({ label, isCut, type, children }: FigureProps): VNode => (
  <figure class={`panel ${type}`}>
    <figcaption>
      {label}
      {isCut && <span class="tag">cut: only the start is shown</span>}
    </figcaption>
    {children}
  </figure>
);

/** The keyboard can reach it, and so scroll it. */
export const ScrollingCode = ({ children }: { children: ComponentChildren }): VNode => (
  // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls needs the focus
  <pre tabIndex={0}>
    <code>{children}</code>
  </pre>
);

const withReceivedLinesMarked = (transcript: string): ComponentChildren =>
  transcript
    .split(/(?<=\n)/)
    .map((line) => (line.startsWith("<") ? <span class="received">{line}</span> : line));

function textOf({ type, excerpt, placeholder }: TextPanel): ComponentChildren {
  if (!excerpt.text) return <i class="muted">{placeholder}</i>;
  const text = withPlainLineEnds(excerpt.text);
  return type === "transcript" ? withReceivedLinesMarked(text) : text;
}

function drawPanel(panel: Panel): VNode {
  if (panel.type === "diff") return <DiffTable diff={panel.diff} subject={panel.subject} />;
  return (
    <Figure label={panel.label} isCut={panel.excerpt.cut} type={panel.type}>
      <ScrollingCode>{textOf(panel)}</ScrollingCode>
    </Figure>
  );
}

export const Panels = ({ panels }: { panels: Panel[] }): VNode | null =>
  panels.length > 0 ? <div class="panels">{panels.map(drawPanel)}</div> : null;
