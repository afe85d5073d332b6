// YAML that is valid, and yet hardly what its writer meant.
import { type Document, isScalar, isSeq, type Node, type Scalar, visit } from "yaml";

export interface Slip {
  /** In the text. */
  offset: number;
  cause: string;
  remedy: string;
  /** It has no likeliest meaning, so the file is refused. */
  isAmbiguous?: boolean;
}

/** Backslashes and "#" mean nothing special there, or cannot change a verdict. */
const HARMLESS_KEYS = ["name", "hint", "points", "exit", "from", "base64", "ignoreCase"];
const PHRASE_KEYS = ["contains", "excludes"];

const SHELL_SIGN = /(^|\s)(\d?>>?|<|\||&&)/;
const QUOTED_WORD = /"[^"]*"|'[^']*'/g;

function joinsLines({ type, value }: Scalar, typed: string): boolean {
  if (type === "BLOCK_LITERAL") return false;
  // The first line of a block is its sign.
  if (type === "BLOCK_FOLDED") return typed.trim().split("\n").length > 2;
  return typed.includes("\n") && !(type === "QUOTE_DOUBLE" && String(value).includes("\n"));
}

function slipIn(scalar: Scalar, key: string, typed: string): Omit<Slip, "offset"> | undefined {
  const isPlain = scalar.type === "PLAIN";
  const value = String(scalar.value);
  if (HARMLESS_KEYS.includes(key)) return undefined;
  if (key === "matches" && value.includes("\b")) {
    const cause = "in double quotes, \\b is a backspace and no word boundary";
    return { cause, remedy: "Put the regular expression in single quotes.", isAmbiguous: true };
  }
  if (isPlain && /^[^\s#]/.test(scalar.comment ?? "")) {
    return { cause: `"#" starts a comment, which cuts ${key} short`, remedy: "Put it in quotes." };
  }
  // Code has its own strings, and may go on over several lines.
  if (key === "call" || (isPlain && key === "returns")) return undefined;
  if (key === "args") {
    if (!SHELL_SIGN.test(value.replace(QUOTED_WORD, "word"))) return undefined;
    const remedy = "Use `stdin` or `writes`. If it is meant as an argument, put it in a list.";
    return { cause: "no shell runs, so <, > or | reaches the program as an argument", remedy };
  }
  if (joinsLines(scalar, typed)) {
    const remedy = `To keep the line ends, start it with "${key}: |".`;
    return { cause: `the lines of ${key} are joined with spaces`, remedy };
  }
  const keepsBackslashes = isPlain || scalar.type === "QUOTE_SINGLE";
  if (key !== "matches" && keepsBackslashes && typed.includes("\\n")) {
    const remedy = "Put it in double quotes, where \\n is a line end and \\\\n is not.";
    return { cause: `\\n in ${key} is a backslash and an n`, remedy };
  }
  return undefined;
}

export function findSlips(document: Document, text: string): Slip[] {
  const slips: Slip[] = [];
  const typedAs = (node: Node | null): string =>
    text.slice(node?.range?.[0] ?? 0, node?.range?.[1] ?? 0);
  visit(document, {
    Pair(_, pair) {
      if (!isScalar(pair.key)) return;
      const key = String(pair.key.value);
      const offset = pair.key.range?.[0] ?? 0;
      const value = pair.value as Node | null;
      if (typedAs(value) === "") {
        const remedy = 'Write "" for empty text, put quotes around the value, or remove the key.';
        slips.push({ offset, cause: `"${key}" has no value`, remedy, isAmbiguous: true });
        return;
      }
      const values = isSeq(value) && PHRASE_KEYS.includes(key) ? value.items : [value];
      for (const scalar of values.filter(isScalar)) {
        const slip = slipIn(scalar, key, typedAs(scalar));
        if (slip) slips.push({ offset, ...slip });
      }
    },
  });
  return slips;
}
