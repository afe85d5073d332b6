// What the instructor is told when prompts seem to be costing points.
import { readRange } from "../../common/chunks.ts";
import { KIB } from "../../common/units.ts";
import type { CaseResult, ProblemRecord, SubmissionResult } from "../../record/schema.ts";
import type { TypedRun } from "./pieces.ts";
import { asks, endsWithMark, hasLetters, requests } from "./wording.ts";

/** A program that prompts is a small one. */
const MAX_EXAMINED_BYTES = 16 * KIB;
const UP_TO_FIRST_MARK = /^[^:>?]*[:>?]+/;
/** A tenth of a class points to the problem's statement rather than to a student. */
const TELLING_SHARE = 0.1;

const linesOf = (text: string): string[] =>
  text
    .split("\n")
    .map((line) => line.trim().replace(/\s+/g, " "))
    .filter((line) => line !== "");

/** The part of an answer's line that is worded as a request for input, as a reference may print. */
function requestIn(line: string): string | undefined {
  const start = UP_TO_FIRST_MARK.exec(line)?.[0] ?? line;
  return requests(start) ? start : undefined;
}

function withoutRequests(line: string): string {
  let rest = line;
  for (let request = requestIn(rest); request; request = requestIn(rest)) {
    rest = rest.slice(request.length).trim();
  }
  return rest;
}

/** "Number: not " is a prompt and more. */
const isWholePrompt = (text: string): boolean =>
  /[:>?=] ?$/.test(text) || (text.endsWith(" ") && !/[:>?=]/.test(text) && requests(text));

const hasTextAfterPrompt = (line: string): boolean => /[:>?] /.test(line) && !endsWithMark(line);

/** A guess from the text alone, with no cuts to go by. It never decides a verdict. */
export function differsOnlyInPrompts(output: Buffer, answer: Buffer): boolean {
  if (Math.max(output.length, answer.length) >= MAX_EXAMINED_BYTES) return false;
  const wanted = linesOf(answer.toString()).map(withoutRequests).filter(Boolean);
  let found = 0;
  let hasPrompt = false;
  for (const line of linesOf(output.toString())) {
    const next = wanted[found];
    const before = next && line.endsWith(next) ? line.slice(0, -next.length) : undefined;
    if (before === "" || (before && isWholePrompt(before))) {
      found++;
      hasPrompt ||= before !== "";
    } else if (asks(line) && !hasTextAfterPrompt(line)) hasPrompt = true;
    else if (found > 0 || !hasLetters(line) || asks(line)) return false;
  }
  return hasPrompt && wanted.length > 0 && found === wanted.length;
}

/** For `CaseResult.onlyPrompts`, given the files of a WA. */
export function failsOnlyForPrompts(outputPath: string, answerPath: string): boolean {
  const startOf = (path: string): Buffer => readRange(path, 0, MAX_EXAMINED_BYTES);
  return differsOnlyInPrompts(startOf(outputPath), startOf(answerPath));
}

/** The last line that a reference prints before it reads, if that could as well be a heading. */
export function doubtfulPromptOf({ output, cuts }: TypedRun): string | undefined {
  const opening = output.toString("utf8", 0, Math.min(cuts[0]?.printed ?? 0, MAX_EXAMINED_BYTES));
  const line = linesOf(opening).at(-1);
  return line && opening.endsWith("\n") && !asks(line) ? line : undefined;
}

/** Where no program passes anything, any line that all the answers share is suspect. */
function adviceOnAnswers({ id, cases }: ProblemRecord, anyPasses: boolean): string | undefined {
  const suspectIn = (line: string): string | undefined =>
    requestIn(line) ?? (anyPasses || cases.length < 2 || !hasLetters(line) ? undefined : line);
  const [first = [], ...others] = cases.map(({ answer }) => linesOf(answer.text).map(suspectIn));
  const shared = first.find((text) => text && others.every((other) => other.includes(text)));
  if (shared === undefined) return undefined;
  return (
    `Every answer of ${id} holds ${JSON.stringify(shared)}, so programs must print exactly that. ` +
    'If it is a prompt, take it out of the answers, or have a reference print it with a ":".'
  );
}

function adviceOnKey({ id }: ProblemRecord, judged: SubmissionResult[]): string | undefined {
  const affected = judged.filter(({ cases }) => cases.some(({ onlyPrompts }) => onlyPrompts));
  const isOneStudentsSlip = affected.length === 1 && judged.length > 1;
  const isTelling = affected.length > 0 && affected.length >= TELLING_SHARE * judged.length;
  if (isOneStudentsSlip || !isTelling) return undefined;
  // With no count, so that the shards of one run word it alike.
  return (
    `Many submissions to ${id} seem to lose cases only for prompts, such as "Enter a number: ". ` +
    `To allow them, put \`prompts: ignore\` in its problem.yaml.`
  );
}

/** A warning about one problem, given the results of the whole class. */
export function promptsWarning(
  problem: ProblemRecord,
  results: readonly SubmissionResult[],
): string | undefined {
  const judged = results.filter((result) => result.problem === problem.id && result.cases.length);
  const hasCase = (fits: (result: CaseResult) => boolean): boolean =>
    judged.some(({ cases }) => cases.some(fits));
  const failsThoughIgnored = hasCase(({ terminal, verdict }) => verdict === "WA" && !!terminal);
  if (!failsThoughIgnored) return adviceOnKey(problem, judged);
  const anyPasses = hasCase(({ verdict }) => verdict === "AC");
  return adviceOnAnswers(problem, anyPasses);
}
