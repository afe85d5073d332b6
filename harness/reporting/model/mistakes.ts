import { groupBy } from "../../common/lists.ts";
import { hasJudgeError } from "../../record/judge-error.ts";
import type { CaseResult, SubmissionResult, Verdict } from "../../record/schema.ts";
import { firstLine, shorten } from "./labels.ts";
import { isFailure } from "./standings.ts";

/** Students whom one explanation serves. */
export interface Mistake {
  verdict: Verdict;
  message: string;
  hint: string | undefined;
  cases: string[];
  students: string[];
}

const messageLimit = 300;

function symptomOf({ verdict, outputHash, diff, output, message }: CaseResult): unknown {
  if (verdict === "WA") return outputHash ?? [diff?.actual, output, message];
  // What a program that ran into a limit had printed by then is a matter of chance.
  return verdict === "RE" ? firstLine(message) : undefined;
}

/** The words of the compiler's first error, without the file and line, which differ between students. */
const firstCompileError = ({ compilerOutput }: SubmissionResult): string | undefined =>
  compilerOutput?.text.match(/(?:error:|\[error\]) +(.+)/i)?.[1];

function signatureOf(result: SubmissionResult): string | undefined {
  if (hasJudgeError(result)) return undefined;
  if (result.verdict === "CE") return firstCompileError(result);
  const failures = result.cases
    .filter(isFailure)
    .map((each) => [each.name, each.verdict, symptomOf(each)]);
  return failures.length > 0 ? JSON.stringify(failures) : undefined;
}

function describe(example: SubmissionResult, group: SubmissionResult[]): Mistake {
  const failures = example.cases.filter(isFailure);
  return {
    verdict: example.verdict,
    message: shorten(
      firstLine(failures[0]?.message ?? firstCompileError(example) ?? ""),
      messageLimit,
    ),
    hint: failures[0]?.hint,
    cases: failures.map(({ name }) => name),
    students: group.map(({ student }) => student),
  };
}

/** Groups of two or more submissions to one problem that fail the same cases in the same way, largest first. */
export function sharedMistakes(results: SubmissionResult[]): Mistake[] {
  return [...groupBy(results, signatureOf)]
    .flatMap(([signature, group]) =>
      signature && group[0] && group.length > 1 ? [describe(group[0], group)] : [],
    )
    .sort((a, b) => b.students.length - a.students.length);
}
