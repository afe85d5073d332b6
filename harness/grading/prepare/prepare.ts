import { listed } from "../../common/words.ts";
import type { Problem } from "../../course/course.ts";
import type { ProblemRecord } from "../../record/schema.ts";
import type { Engine } from "../engine.ts";
import type { ReadyCase, ReadyProblem } from "../ready.ts";
import { refereeFor } from "../run/check.ts";
import { startOfFile } from "../run/excerpts.ts";
import { type Scorer, scorerFor } from "../score/score.ts";
import { storedBlob } from "./case-blobs.ts";
import {
  type GatheredCase,
  gatherCases,
  listingFaults,
  referenceAnswers,
  validateCases,
} from "./gather.ts";
import { requireDefaultFunction } from "./tools.ts";

export interface PreparedProblem {
  problem: Problem;
  ready: ReadyProblem;
  score: Scorer;
  /** Taken before judging, since the files may change or go meanwhile. */
  excerpts: ProblemRecord["cases"];
}

async function withAnswers(
  engine: Engine,
  problem: Problem,
  cases: GatheredCase[],
): Promise<ReadyCase[]> {
  // An interactive reference has no output of its own, so such a case's answer is empty unless it is stored.
  const reference = problem.judging.kind === "interactive" ? undefined : problem.reference;
  const lacking = cases.filter(({ answer }) => !answer);
  const made = reference ? await referenceAnswers(engine, problem, reference, lacking) : [];
  const madeFor = new Map(lacking.map((each, index) => [each, made[index]]));
  return listingFaults(cases, async (each) => {
    const { name, sample, args, checkerArgs, fullScore, scoreFile, inputBlob: input } = each;
    const { points, required } = each;
    const answer = each.answer
      ? await storedBlob(engine, problem, each.answer)
      : (madeFor.get(each) ?? engine.cache.keep("/dev/null"));
    const settings = { name, sample, points, required, args, checkerArgs, fullScore, scoreFile };
    return { ...settings, input, answer };
  });
}

async function prepareCases(engine: Engine, problem: Problem): Promise<ReadyCase[]> {
  const cases = await gatherCases(engine, problem);
  const stale = cases.filter(
    ({ generated, inputBlob }) => generated && generated.hash !== inputBlob.hash,
  );
  if (stale.length > 0) {
    const names = listed(stale.map(({ name }) => name));
    engine.warnings.add(
      `${problem.generator?.file} now makes other inputs than the stored ones, which were used (${names}). To replace them: casejudge generate --force`,
    );
  }
  await validateCases(engine, problem, cases);
  return withAnswers(engine, problem, cases);
}

/** Makes whatever is missing, and sees that the problem's programs build. Throws a CourseError with every fault. */
export async function prepareProblem(engine: Engine, problem: Problem): Promise<PreparedProblem> {
  const { id, timeLimitMs, memoryLimitKiB, outputLimitBytes, build, judging } = problem;
  const ready: ReadyProblem = {
    id,
    timeLimitMs,
    memoryLimitKiB,
    outputLimitBytes,
    build,
    judging,
    cases: [],
  };
  await listingFaults(
    [
      async () => {
        ready.cases = await prepareCases(engine, problem);
      },
      () =>
        judging.kind === "function"
          ? requireDefaultFunction(engine, judging.checker)
          : refereeFor(engine, judging),
    ],
    (step): Promise<unknown> => step(),
  );
  const excerpts = ready.cases.map(({ name, sample, input, answer }) => ({
    name,
    sample,
    input: startOfFile(input.path),
    answer: startOfFile(answer.path),
  }));
  return { problem, ready, score: scorerFor(problem, ready), excerpts };
}

export function problemRecord(
  { problem, ready, score, excerpts }: PreparedProblem,
  timeFactor: number,
): ProblemRecord {
  return {
    id: problem.id,
    title: problem.title,
    statement: problem.statement,
    points: score([]).maxScore,
    timeLimitMs: ready.timeLimitMs * timeFactor,
    memoryLimitKiB: ready.memoryLimitKiB,
    reveal: problem.reveal,
    cases: excerpts,
  };
}
