import type { Panel, TextPanel } from "../model/panels.ts";
import { joinNonEmpty, withPlainLineEnds } from "../model/strings.ts";
import { colour } from "./colour.ts";
import { renderDiff } from "./diff.ts";
import { clipEnd, narrowestText, safeName, safeText } from "./text.ts";

const gutter = "│ ";

/** A command must be whole to be tried, and a log's long lines are its sentences: these wrap. */
const layouts: Record<TextPanel["type"], { mostLines: number; wraps: boolean }> = {
  command: { mostLines: 12, wraps: true },
  data: { mostLines: 12, wraps: false },
  log: { mostLines: 25, wraps: true },
  session: { mostLines: 40, wraps: true },
  transcript: { mostLines: 40, wraps: false },
};

interface Room {
  columns?: number;
  /** In place of the usual number for the panel's type. */
  mostLines?: number;
}

function renderText({ type, label, excerpt, placeholder }: TextPanel, room: Room): string {
  const heading = colour.bold(safeName(label));
  if (excerpt.text === "" && !excerpt.cut) return `${heading} ${colour.dim(placeholder)}`;
  const { columns = Infinity, mostLines = layouts[type].mostLines } = room;
  const width = layouts[type].wraps ? Infinity : Math.max(narrowestText, columns - gutter.length);
  const lines = safeText(withPlainLineEnds(excerpt.text)).split("\n");
  const shown = lines.slice(0, mostLines).map((line) => clipEnd(line, width));
  const isCut = excerpt.cut || lines.some((line, index) => line !== shown[index]);
  return joinNonEmpty([
    heading,
    ...shown.map((line) => colour.dim(gutter) + line),
    isCut && colour.dim("(cut)"),
  ]);
}

export function renderPanels(panels: Panel[], room: Room): string {
  const drawn = panels.map((panel) => {
    if (panel.type !== "diff") return renderText(panel, room);
    return renderDiff(panel.diff, { columns: room.columns, subject: panel.subject });
  });
  return drawn.join("\n");
}
