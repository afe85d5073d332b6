// YAML that is valid, and yet hardly what its writer meant.
import { type Document, isScalar, type Node, type Scalar, visit } from "yaml";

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

function slipIn(scalar: Scalar, key: string, typed: string): Omit<Slip, "offset"> | undefined {
  const isPlain = scalar.type === "PLAIN";
  if (HARMLESS_KEYS.includes(key) || !(isPlain || scalar.type === "QUOTE_SINGLE")) return undefined;
  if (isPlain && /^[^\s#]/.test(scalar.comment ?? "")) {
    return { cause: `"#" starts a comment, which cuts ${key} short`, remedy: "Put it in quotes." };
  }
  if (key === "args") {
    if (!/\s[<>|]\s/.test(` ${typed} `)) return undefined;
    const remedy = "Use `stdin` or `writes`. If it is meant as an argument, put it in a list.";
    return { cause: "no shell runs, so <, > or | reaches the program as an argument", remedy };
  }
  if (typed.includes("\n")) {
    const remedy = `To keep the line ends, start it with "${key}: |".`;
    return { cause: `the lines of ${key} are joined with spaces`, remedy };
  }
  if (key !== "matches" && typed.includes("\\n")) {
    const remedy = "Put it in double quotes, where \\n is a line end and \\\\n is not.";
    return { cause: `\\n in ${key} is a backslash and an n`, remedy };
  }
  return undefined;
}

export function findSlips(document: Document, text: string): Slip[] {
  const slips: Slip[] = [];
  visit(document, {
    Pair(_, pair) {
      if (!isScalar(pair.key)) return;
      const key = String(pair.key.value);
      const offset = pair.key.range?.[0] ?? 0;
      const value = pair.value as Node | null;
      const typed = text.slice(value?.range?.[0] ?? 0, value?.range?.[1] ?? 0);
      if (typed === "") {
        const remedy = 'Write "" for empty text, put quotes around the value, or remove the key.';
        slips.push({ offset, cause: `"${key}" has no value`, remedy, isAmbiguous: true });
      } else if (isScalar(value)) {
        const slip = slipIn(value, key, typed);
        if (slip) slips.push({ offset, ...slip });
      }
    },
  });
  return slips;
}
