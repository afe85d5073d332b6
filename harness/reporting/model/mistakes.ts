import { groupBy } from "../../common/lists.ts";
import { causeText, wordingOf } from "../../record/cause-kinds.ts";
import type { Place } from "../../record/causes.ts";
import { hasJudgeError } from "../../record/judge-error.ts";
import type { CaseResult, SubmissionResult, Verdict } from "../../record/schema.ts";
import { gistOf } from "./failures.ts";
import { isFailure } from "./standings.ts";
import { firstLine, shorten } from "./strings.ts";

/** Students whom one explanation serves. It quotes hidden cases, so it is for the instructor. */
export interface Mistake {
  verdict: Verdict;
  message: string;
  hint: string | undefined;
  cases: string[];
  students: string[];
}

const longestMessage = 300;

/** Equal for two failures of one case that look the same. */
function symptomOf({ verdict, message, subject, outputHash, diff, output }: CaseResult): unknown {
  // Equal output is not enough: the failure may lie in a file or in the exit status.
  if (verdict === "WA") return [firstLine(message), subject, outputHash, diff?.actual, output];
  // What a program had printed when it crashed or ran into a limit is a matter of chance.
  return verdict === "RE" ? firstLine(message) : undefined;
}

/** The compiler's first error, without the file and line, which differ between students. */
const firstCompileError = ({ compilerOutput }: SubmissionResult): string | undefined =>
  compilerOutput?.text.match(/(?:error:|\[error\]) +(.+)/i)?.[1];

/** Equal for submissions that share a mistake. Undefined where there is none to share. */
function signatureOf(result: SubmissionResult): string | undefined {
  if (hasJudgeError(result)) return undefined;
  if (result.verdict === "CE") return firstCompileError(result);
  const failures = result.cases
    .filter(isFailure)
    .map((failure) => [failure.name, failure.verdict, symptomOf(failure)]);
  return failures.length > 0 ? JSON.stringify(failures) : undefined;
}

function describeMistake(example: SubmissionResult, group: SubmissionResult[]): Mistake {
  const failures = example.cases.filter(isFailure);
  const message = failures[0] ? gistOf(failures[0]) : (firstCompileError(example) ?? "");
  return {
    verdict: example.verdict,
    message: shorten(message, longestMessage),
    hint: failures[0]?.hint,
    cases: failures.map(({ name }) => name),
    students: group.map(({ student }) => student),
  };
}

/** Groups of submissions to one problem that fail the same cases in the same way, largest first. */
export function sharedMistakes(results: SubmissionResult[]): Mistake[] {
  const mistakes: Mistake[] = [];
  for (const [signature, group] of groupBy(results, signatureOf)) {
    const [example] = group;
    if (signature && example && group.length > 1) mistakes.push(describeMistake(example, group));
  }
  return mistakes.sort((a, b) => b.students.length - a.students.length);
}

/** Where one student shows a cause. */
export interface CauseInstance {
  student: string;
  problem: string;
  /** The first case that shows it. Left out for a program that does not build. */
  caseName?: string;
  place?: Place | undefined;
  /** It may hold the values of a hidden case, so it is for the instructor. */
  text: string;
}

/** Students whose programs fail for one kind of cause, whatever they print. */
export interface SharedCause {
  kind: string;
  /** Such as "14 students divide integers". */
  heading: string;
  students: string[];
  /** One for each submission. */
  instances: CauseInstance[];
}

/** The first instance of each kind in a submission. One that has a line is preferred. */
function instancesIn(result: SubmissionResult): (CauseInstance & { kind: string })[] {
  const { student, problem, cause, message } = result;
  if (cause) return [{ kind: cause.kind, student, problem, text: message }];
  const failures = result.cases.filter(isFailure);
  return [...groupBy(failures, (failure) => failure.cause?.kind)].flatMap(([kind, cases]) => {
    const shown = cases.find(({ places }) => places?.length) ?? cases[0];
    if (!kind || !shown) return [];
    const text = causeText({ cause: shown.cause, places: shown.places }) ?? "";
    return { kind, student, problem, caseName: shown.name, place: shown.places?.[0], text };
  });
}

/** The results, of one problem or of several, grouped by cause. The commonest comes first. */
export function sharedCauses(results: SubmissionResult[]): SharedCause[] {
  const byKind = groupBy(results.flatMap(instancesIn), ({ kind }) => kind);
  const causes = [...byKind].flatMap(([kind, instances]) => {
    const wording = wordingOf(kind);
    if (!wording) return [];
    const students = [...new Set(instances.map(({ student }) => student))];
    const heading =
      students.length === 1
        ? `1 student ${wording.one}`
        : `${students.length} students ${wording.many}`;
    return { kind, heading, students, instances };
  });
  return causes.sort((a, b) => b.students.length - a.students.length);
}
