/** An error or a warning of javac. */
export interface Diagnostic {
  /** As javac was given it. */
  path: string;
  line: number;
  /** From 0. */
  column: number;
  isError: boolean;
  message: string;
  /** The lines below the caret, such as "symbol: method pop()". They quote no source. */
  details: string[];
  /** All of it, with its line of source. */
  text: string;
}

const HEADING = /^(.+\.java):(\d+): (error|warning): (.*)$/;
const CARET = /^\s*\^$/;
/** What javac says last, of no file in particular. */
const SUMMARY = /^(\d+ (error|warning)s?$|Note: |error: |warning: )/;

function diagnosticOf(lines: string[]): Diagnostic[] {
  const [, path, line, severity, message = ""] = lines[0]?.match(HEADING) ?? [];
  if (!path) return [];
  const caretAt = lines.findIndex((text) => CARET.test(text));
  const details = caretAt < 0 ? [] : lines.slice(caretAt + 1);
  return [
    {
      path,
      line: Number(line),
      column: Math.max(0, lines[caretAt]?.indexOf("^") ?? 0),
      isError: severity === "error",
      message,
      details: details.map((text) => text.trim().replace(/\s+/g, " ")).filter(Boolean),
      text: lines.join("\n").trimEnd(),
    },
  ];
}

export function diagnosticsIn(log: string): Diagnostic[] {
  const blocks: string[][] = [];
  const lines = log.split("\n");
  for (const [index, line] of lines.entries()) {
    // A quoted line of source may look like anything.
    const isSource = CARET.test(lines[index + 1] ?? "");
    if (!isSource && (HEADING.test(line) || SUMMARY.test(line))) blocks.push([]);
    blocks.at(-1)?.push(line);
  }
  return blocks.flatMap(diagnosticOf);
}
