import { messageOf } from "../../common/errors.ts";
import type { Content, Expectation, Matcher } from "../listed-case.ts";
import { fileInProblem, type Refuse } from "./paths.ts";
import { compilePattern } from "./pattern.ts";
import type { WrittenContent, WrittenExpectation } from "./schema.ts";

const BASE64 = /^[A-Za-z0-9+/]*={0,2}$/;
/** A pattern that finds something in this, and in no text at all, finds something everywhere. */
const NONSENSE = "\u0001\n";

export function contentOf(written: WrittenContent, folder: string, refuse: Refuse): Content {
  if (typeof written === "string") return { text: written };
  const { from, base64 } = written;
  if (from !== undefined && base64 === undefined) {
    return { path: fileInProblem(folder, from, refuse) };
  }
  if (from !== undefined || base64 === undefined) {
    refuse("needs one of `from` and `base64`", "Give text, or { from: PATH }.");
  }
  const digits = base64.replace(/\s/g, "");
  if (!BASE64.test(digits)) refuse("is not base64", "Encode it again, or use { from: PATH }.");
  return { base64: digits };
}

function phrasesOf(key: string, written: string | string[], refuse: Refuse): string[] {
  const phrases = [written].flat();
  if (phrases.length === 0 || phrases.some((phrase) => phrase.trim() === "")) {
    refuse(`\`${key}\` is empty, so it would check nothing`, "Give it text, or remove it.");
  }
  return phrases;
}

function checkPattern(pattern: string, refuse: Refuse): string {
  let expression: RegExp;
  try {
    expression = compilePattern(pattern);
  } catch (error) {
    const reason = messageOf(error).split(": ").at(-1);
    refuse(
      `\`matches\` is no regular expression: ${reason}`,
      "Write it as in JavaScript, with \\ before a bracket or brace that stands for itself.",
    );
  }
  if (expression.test("") && expression.test(NONSENSE)) {
    refuse("`matches` accepts any output", "Make it demand something; \\A and \\Z mark the ends.");
  }
  return pattern;
}

export function expectationOf(
  written: WrittenExpectation,
  folder: string,
  refuse: Refuse,
): Expectation<Content> {
  if (typeof written === "string") return { equals: { text: written } };
  const { contains, excludes, matches, ignoreCase, ...file } = written;
  const isFile = (file.from ?? file.base64) !== undefined;
  const isMatcher = (contains ?? excludes ?? matches) !== undefined;
  if (isFile && (isMatcher || ignoreCase !== undefined)) {
    refuse(
      "mixes a file with a matcher",
      "Keep one. To compare files in any letter case, set `ignoreCase` in problem.yaml.",
    );
  }
  if (isFile) return { equals: contentOf(file, folder, refuse) };
  if (!isMatcher) refuse("would check nothing", "Give `contains`, `excludes` or `matches`.");
  const matcher: Matcher = { ignoreCase };
  if (contains !== undefined) matcher.contains = phrasesOf("contains", contains, refuse);
  if (excludes !== undefined) matcher.excludes = phrasesOf("excludes", excludes, refuse);
  if (matches !== undefined) matcher.matches = checkPattern(matches, refuse);
  return { matcher };
}
