// A call or a value is code, and YAML would take it apart at its commas, colons, quotes and "#".
// This finds the stretches of a file that may be such code, so that YAML can be kept from them.

export interface CodeSpan {
  start: number;
  end: number;
}

const ANCHOR = /(?:&\S+[ \t]+)?/.source;
const AFTER_CODE_KEY = new RegExp(`(?<![^\\s{,])(?:call|returns):\\s+${ANCHOR}`, "g");
const AFTER_DASH = new RegExp(`^[ \\t]+- +${ANCHOR}|^- +${ANCHOR}`, "gm");
const INSIDE_FLOW_STEPS = /(?<![^\s{,])steps:\s+\[/g;

/** YAML's own forms: text in quotes or in a block, an alias, a comment, a key or a list's item. */
const YAML_START = /["'|>*#!]|[\w<]+:(\s|$)|-\s/y;
const QUOTED = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\\\n]*(?:\\.[^'\\\n]*)*'|`[^`\n]*`/y;
/** A bracket that is still open there was never meant to be closed. */
const NEXT_ITEM = /\n[ \t]*- /y;
const ITEM_GAP = /[\s,]*/y;

function lengthAt(pattern: RegExp, text: string, position: number): number {
  pattern.lastIndex = position;
  return pattern.exec(text)?.[0].length ?? 0;
}

/** Up to a comma, comment or line end outside brackets. Undefined if they are not balanced. */
function balancedSpan(text: string, start: number): CodeSpan | undefined {
  let depth = 0;
  let position = start;
  for (; position < text.length; position++) {
    const character = text[position] as string;
    const startsComment = character === "#" && /\s/.test(text[position - 1] ?? "");
    if (depth === 0 && (startsComment || ",\n)]}".includes(character))) break;
    if (startsComment || lengthAt(NEXT_ITEM, text, position) > 0) return undefined;
    if ("([{".includes(character)) depth++;
    else if (")]}".includes(character)) depth--;
    else if ("\"'`".includes(character)) {
      const length = lengthAt(QUOTED, text, position);
      if (length === 0) return undefined;
      position += length - 1;
    }
  }
  const end = start + text.slice(start, position).trimEnd().length;
  return depth === 0 && end > start ? { start, end } : undefined;
}

const codeAt = (text: string, start: number): CodeSpan[] =>
  lengthAt(YAML_START, text, start) > 0 ? [] : [balancedSpan(text, start) ?? []].flat();

/** A step that starts with a brace is a map with a `call`. */
const stepAt = (text: string, start: number): CodeSpan[] =>
  text[start] === "{" ? [] : codeAt(text, start);

function flowSteps(text: string, afterBracket: number): CodeSpan[] {
  const spans: CodeSpan[] = [];
  for (let position = afterBracket; ; ) {
    const item = balancedSpan(text, position + lengthAt(ITEM_GAP, text, position));
    if (!item) return spans;
    spans.push(...stepAt(text, item.start));
    position = item.end;
  }
}

/** In order, and none inside another. Some may well lie in other text, such as a case's `stdin`. */
export function possibleCodeIn(text: string): CodeSpan[] {
  const after = (pattern: RegExp): number[] =>
    [...text.matchAll(pattern)].map((match) => match.index + match[0].length);
  const spans = [
    ...after(AFTER_CODE_KEY).flatMap((start) => codeAt(text, start)),
    ...(text.includes("steps:") ? after(AFTER_DASH) : []).flatMap((start) => stepAt(text, start)),
    ...after(INSIDE_FLOW_STEPS).flatMap((start) => flowSteps(text, start)),
  ];
  let lastEnd = 0;
  return spans
    .sort((a, b) => a.start - b.start)
    .filter(({ start, end }) => {
      if (start < lastEnd) return false;
      lastEnd = end;
      return true;
    });
}

/** Each span becomes one word of its own length, so that every offset stays as it was. */
export function withSpansMasked(text: string, spans: CodeSpan[]): string {
  let masked = "";
  for (const { start, end } of spans) {
    masked += text.slice(masked.length, start) + "x".repeat(end - start);
  }
  return masked + text.slice(masked.length);
}
