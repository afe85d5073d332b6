import { CourseError } from "../common/errors.ts";
import { hashOf } from "../common/hash.ts";
import { memoised } from "../common/memo.ts";
import { byCodeUnits } from "../common/order.ts";
import { judgeFingerprint } from "../common/package.ts";
import type { PreparedProblem } from "../grading/prepare/prepare-problem.ts";
import { casesOf } from "../grading/ready.ts";
import { caseKeysOf } from "../grading/run/case-keys.ts";
import { readSubmission, type Submission, withoutGuesses } from "../grading/run/submission.ts";
import type { JudgeServices } from "../grading/services.ts";
import { endingOf } from "../programs/names.ts";
import type { GradeRecord } from "../record/schema.ts";

export type Shard = NonNullable<GradeRecord["shard"]>;

/** A submission as every machine sees it: by content, without paths. */
interface Work {
  /** Equal for submissions that are judged as one. */
  key: string;
  caseCount: number;
  /** Equal for submissions of about the same cost. */
  costClass: string;
}

function workOf(submission: Submission): Work {
  const { ready, caseRecords } = submission.prepared;
  const source = readSubmission(submission);
  if ("verdict" in source) {
    const key = hashOf(ready.id, submission.student, source.verdict);
    return { key, caseCount: 0, costClass: "" };
  }
  const ending = endingOf(source.entry ?? source.files[0]?.name ?? "");
  const costClass = `${ready.id}/${ending}`;
  return {
    key: hashOf(ready.id, withoutGuesses(source)),
    caseCount: caseRecords.length,
    costClass,
  };
}

const problemKey = ({ problem, ready, score }: PreparedProblem): string =>
  hashOf(
    [ready.id, ready.build, [...caseKeysOf(ready)]],
    casesOf(ready).map(({ points, required, hint }) => [points, required, hint]),
    [problem.groups, problem.reveal, score([]).maxScore],
  );

/** Dealt out like sorted cards, so that each shard gets its share of each problem and language. */
function shardIndexes(allWork: Work[], count: number): Map<string, number> {
  const distinct = [...new Map(allWork.map((work) => [work.key, work])).values()];
  distinct.sort((a, b) => b.caseCount - a.caseCount || byCodeUnits(a.costClass, b.costClass));
  return new Map(distinct.map(({ key }, place) => [key, (place % count) + 1]));
}

/**
 * The part of the class that is wanted, or all of it. `rules` is any other data that the shards
 * must agree on, such as the overrides.
 */
export function takeShard(
  submissions: Submission[],
  wanted: Omit<Shard, "plan"> | undefined,
  { timeFactor, languages }: Pick<JudgeServices, "timeFactor" | "languages">,
  rules: unknown,
): { submissions: Submission[]; shard?: Shard } {
  if (!wanted) return { submissions };
  const { index, count } = wanted;
  if (!(Number.isInteger(index) && Number.isInteger(count) && index >= 1 && index <= count)) {
    throw new CourseError({
      file: "--shard",
      cause: `there is no part ${index} of ${count}`,
      remedy: "Give a part and the number of parts, such as 2/8.",
    });
  }
  const allWork = submissions.map(workOf);
  const indexes = shardIndexes(allWork, count);
  const problemKeys = new Map<PreparedProblem, string>();
  const submissionKeys = submissions.map(({ student, prepared, handin }, place) =>
    hashOf(
      student,
      memoised(problemKeys, prepared, () => problemKey(prepared)),
      allWork[place]?.key,
      Boolean(handin?.late),
    ),
  );
  const definitions = languages.all.map(({ id, definition }) => [id, definition]);
  const plan = hashOf(judgeFingerprint, timeFactor, definitions, rules, submissionKeys);
  return {
    submissions: submissions.filter((_, place) => indexes.get(allWork[place]?.key ?? "") === index),
    shard: { index, count, plan },
  };
}
