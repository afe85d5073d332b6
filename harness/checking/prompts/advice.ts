// What the instructor is told when prompts seem to be costing points.
import { readRange } from "../../common/chunks.ts";
import { KIB } from "../../common/units.ts";
import { counted } from "../../common/words.ts";
import type { ProblemRecord, SubmissionResult } from "../../record/schema.ts";
import { asks, hasLetters, requests } from "./wording.ts";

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

/** A guess from the text alone, for a run that was not typed to. It never decides a verdict. */
export function differsOnlyInPrompts(output: string, answer: string): boolean {
  const wanted = linesOf(answer).map(withoutRequests).filter(Boolean);
  let found = 0;
  let hasPrompt = false;
  for (const line of linesOf(output)) {
    const next = wanted[found];
    const before = next && line.endsWith(next) ? line.slice(0, -next.length) : undefined;
    if (before === "" || (before && isWholePrompt(before))) {
      found++;
      hasPrompt ||= before !== "";
    } else if (asks(line)) hasPrompt = true;
    else if (found > 0 || !hasLetters(line)) return false;
  }
  return hasPrompt && wanted.length > 0 && found === wanted.length;
}

/** For `CaseResult.onlyPrompts`, given the files of a WA. */
export function failsOnlyForPrompts(outputPath: string, answerPath: string): boolean {
  const output = readRange(outputPath, 0, MAX_EXAMINED_BYTES);
  if (output.length === MAX_EXAMINED_BYTES) return false;
  const answer = readRange(answerPath, 0, MAX_EXAMINED_BYTES);
  return differsOnlyInPrompts(output.toString(), answer.toString());
}

function adviceOnAnswers({ id, cases }: ProblemRecord): string | undefined {
  const [first = [], ...others] = cases.map(({ answer }) => linesOf(answer.text).map(requestIn));
  const request = first.find((text) => text && others.every((other) => other.includes(text)));
  if (request === undefined) return undefined;
  return (
    `Every answer of ${id} holds ${JSON.stringify(request)}, so programs must print exactly that. ` +
    "If it is a prompt, take it out of the answers, or add a reference that prints it."
  );
}

function adviceOnKey({ id }: ProblemRecord, judged: SubmissionResult[]): string | undefined {
  const affected = judged.filter(({ cases }) => cases.some(({ onlyPrompts }) => onlyPrompts));
  if (affected.length === 0 || affected.length < TELLING_SHARE * judged.length) return undefined;
  return (
    `${affected.length} of ${counted(judged.length, "submission")} to ${id} seem to lose cases ` +
    'only for prompts, such as "Enter a number: ". ' +
    `To allow them, put \`prompts: ignore\` in cases/${id}/problem.yaml.`
  );
}

/** A warning about one problem, given the results of the whole class. */
export function promptsWarning(
  problem: ProblemRecord,
  results: readonly SubmissionResult[],
): string | undefined {
  const judged = results.filter((result) => result.problem === problem.id && result.cases.length);
  const failsThoughIgnored = judged.some(({ cases }) =>
    cases.some(({ terminal, verdict }) => terminal && verdict === "WA"),
  );
  return failsThoughIgnored ? adviceOnAnswers(problem) : adviceOnKey(problem, judged);
}
