import { hashOf } from "../../common/hash.ts";
import { memoised } from "../../common/memo.ts";
import type { Course } from "../../course/course.ts";
import type { Journal } from "../../grading/cache/journal.ts";
import type { Engine } from "../../grading/engine.ts";
import type { ReadyProblem } from "../../grading/ready.ts";
import { caseKeysOf, type Judge } from "../../grading/run/judge.ts";
import { endingOf } from "../../programs/names.ts";
import type { ProgramSource } from "../../programs/program.ts";
import { hasJudgeError } from "../../record/judge-error.ts";
import type { Outcome } from "./dispatcher.ts";
import { Link } from "./link.ts";
import { RemoteRun, type Terms } from "./remote-run.ts";
import { toolchainWarnings } from "./toolchains.ts";

export interface RemoteContext {
  languages: Course["languages"];
  onWaiting(message: string): void;
}

export interface Remote {
  judge: Judge;
  width: number;
  /** Worker -> its toolchains. It fills as judgements come in. */
  workers: Record<string, Record<string, string>>;
}

/** Workers may join at any time, so enough submissions stand ready for about a thousand cores. */
const WIDTH = 2048;
const OUTCOME = "outcome";

/** Programs with the same endings need the same toolchains. */
const kindOf = ({ id }: ReadyProblem, { files, entry = "" }: ProgramSource): string =>
  JSON.stringify([
    id,
    endingOf(entry),
    ...[...new Set(files.map(({ name }) => endingOf(name)))].sort(),
  ]);

function remoteOf(engine: Engine, run: RemoteRun, { reuse, ...terms }: Terms): Remote {
  const workers: Remote["workers"] = {};
  const problemKeys = new Map<ReadyProblem, string>();
  const keyOf = (problem: ReadyProblem): string =>
    memoised(problemKeys, problem, () => {
      const names = problem.cases.map(({ name }) => name);
      return hashOf(terms, problem.id, problem.build, names, caseKeysOf(problem));
    });

  /** As in local grading, a verdict does not outlive its toolchain. Workers announce only the built-in ones. */
  function isOutdated({ judgement: { language }, toolchains }: Outcome): boolean {
    if (!language || Object.hasOwn(terms.languages, language)) return false;
    const current = run.workers.flatMap((worker) => worker.toolchains[language] ?? []);
    return current.length > 0 && !current.some((version) => version === toolchains[language]);
  }

  async function outcomeOf(
    problem: ReadyProblem,
    source: ProgramSource,
    journal: Journal,
  ): Promise<Outcome> {
    const saved = journal.get<Outcome>(OUTCOME);
    if (saved && !isOutdated(saved)) return saved;
    const outcome = await run.judge(problem, source, kindOf(problem, source));
    if (!hasJudgeError(outcome.judgement)) journal.set(OUTCOME, outcome);
    return outcome;
  }

  const judge: Judge = async (problem, source) => {
    const { judgement, worker, toolchains } = await engine.cache.withJournal(
      ["remote", keyOf(problem), source],
      (journal) => outcomeOf(problem, source, journal),
      reuse,
    );
    if (!worker) return judgement;
    const isNew = Object.keys(toolchains).some((language) => !workers[worker]?.[language]);
    workers[worker] = { ...workers[worker], ...toolchains };
    if (isNew)
      for (const warning of toolchainWarnings(Object.values(workers), "Workers"))
        engine.warnings.add(warning);
    return { ...judgement, worker };
  };
  return { judge, width: WIDTH, workers };
}

/** Gives `body` a judge that has workers do the work. That rejects with a CourseError if Redis or the workers stay away. */
export async function withRemoteJudge<T>(
  engine: Engine,
  url: string,
  { languages, onWaiting }: RemoteContext,
  body: (remote: Remote) => Promise<T>,
): Promise<T> {
  engine.signal.throwIfAborted();
  // The record states this engine's confinement, so no worker may have less.
  const terms = {
    languages,
    timeFactor: engine.timeFactor,
    reuse: engine.reuse,
    mustConfine: engine.sandbox.record.confined,
  };
  const link = new Link(url);
  const run = new RemoteRun(link, terms, {
    onWaiting,
    onWarning: (warning) => engine.warnings.add(warning),
  });
  const abort = (): Promise<void> => run.end(engine.signal.reason);
  engine.signal.addEventListener("abort", abort);
  try {
    await link.open(onWaiting);
    await run.start();
    return await body(remoteOf(engine, run, terms));
  } finally {
    engine.signal.removeEventListener("abort", abort);
    await run.end();
  }
}
