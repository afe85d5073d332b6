import { createContext, Script } from "node:vm";
import { compilePattern } from "../../course/case-list/pattern.ts";
import type { Matcher } from "../../course/listed-case.ts";
import { accepted, type Outcome } from "../outcome.ts";
import { endOfPhrase } from "./phrases.ts";

const PATTERN_LIMIT_MS = 1000;
/** A search holds up the whole judge, so a pattern that keeps overrunning is cut off sooner. */
const SLOW_PATTERN_LIMIT_MS = 20;
const OVERRUNS_OF_SLOW_PATTERN = 3;
const overruns = new Map<string, number>();

/** How long the next search for this pattern may take. */
const limitOf = (pattern: string): number =>
  (overruns.get(pattern) ?? 0) < OVERRUNS_OF_SLOW_PATTERN
    ? PATTERN_LIMIT_MS
    : SLOW_PATTERN_LIMIT_MS;

// Running in a context of its own is the one way to interrupt a regular expression.
const search = new Script("pattern.test(text)");
let context: object | undefined;

/** Undefined if the search takes too long, or needs too much memory. */
function searchWithinLimit(pattern: RegExp, text: string, limitMs: number): boolean | undefined {
  context ??= createContext();
  try {
    Object.assign(context, { pattern, text });
    return search.runInContext(context, { timeout: limitMs });
  } catch {
    return undefined;
  } finally {
    Object.assign(context, { text: "" });
  }
}

const quoted = (phrase: string): string => JSON.stringify(phrase);

/** A matcher as lines for people. */
export const describeMatcher = ({ contains, excludes, matches }: Matcher): string =>
  [
    contains && `contains ${contains.map(quoted).join(", then ")}\n`,
    excludes && `does not contain ${excludes.map(quoted).join(" or ")}\n`,
    matches && `matches /${matches}/\n`,
  ].join("");

function missingPhrase(text: string, phrases: string[], ignoreCase: boolean): string | undefined {
  let start = 0;
  for (const [index, phrase] of phrases.entries()) {
    const end = endOfPhrase(text, phrase, { start, ignoreCase });
    if (end !== undefined) start = end;
    else if (endOfPhrase(text, phrase, { ignoreCase }) !== undefined) {
      return `${quoted(phrase)} after ${quoted(phrases[index - 1] ?? "")}`;
    } else {
      const isInsideWord = text.includes(phrase);
      return `${quoted(phrase)}${isInsideWord ? " as a whole word or number" : ""}`;
    }
  }
  return undefined;
}

/** `subject` names the text in messages, such as "The output". */
export function checkMatcher(printed: string, matcher: Matcher, subject: string): Outcome {
  const { contains = [], excludes = [], matches, ignoreCase = false } = matcher;
  const text = printed.replaceAll("\r\n", "\n");
  const wrong = (fault: string): Outcome => ({ verdict: "WA", message: `${subject} ${fault}.` });

  const missing = missingPhrase(text, contains, ignoreCase);
  if (missing) return wrong(`should contain ${missing}`);
  const unwanted = excludes.find((phrase) => endOfPhrase(text, phrase, { ignoreCase }));
  if (unwanted) return wrong(`should not contain ${quoted(unwanted)}`);
  if (matches === undefined) return accepted;

  const isFound = searchWithinLimit(compilePattern(matches, ignoreCase), text, limitOf(matches));
  if (isFound !== undefined) return isFound ? accepted : wrong(`should match /${matches}/`);
  overruns.set(matches, (overruns.get(matches) ?? 0) + 1);
  const message =
    `The regular expression /${matches}/ did not finish in time. ` +
    "Rewrite it without a repeat inside a repeat, or use `contains`.";
  return { verdict: "JE", message };
}
