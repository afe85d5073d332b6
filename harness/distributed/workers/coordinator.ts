import { hashOf } from "../../common/hash.ts";
import { memoised } from "../../common/memo.ts";
import type { Course } from "../../course/course.ts";
import type { Journal } from "../../grading/cache/journal.ts";
import type { Judgement, ReadyProblem } from "../../grading/ready.ts";
import { caseKeysOf } from "../../grading/run/case-keys.ts";
import type { ClassJudge } from "../../grading/run/judge-class.ts";
import type { Judge } from "../../grading/run/judge-program.ts";
import type { JudgeServices, StoreServices } from "../../grading/services.ts";
import { endingOf } from "../../programs/names.ts";
import type { ProgramSource } from "../../programs/program.ts";
import { hasJudgeError } from "../../record/judge-error.ts";
import type { Sandbox } from "../../sandbox/sandbox.ts";
import type { WorkerJudgement } from "./dispatcher.ts";
import { Link } from "./link.ts";
import type { Terms } from "./protocol.ts";
import { RemoteGrading } from "./remote-grading.ts";
import { toolchainWarnings } from "./toolchains.ts";

export type CoordinatorServices = Pick<JudgeServices, "timeFactor" | "reuse" | "signal"> &
  Pick<StoreServices, "cache" | "warnings"> & { sandbox: Pick<Sandbox, "record"> };

export interface RemoteContext {
  languages: Course["languages"];
  onWaiting(message: string): void;
}

export interface Remote extends ClassJudge {
  /** Worker -> its toolchains. It fills as judgements come in. */
  workers: Record<string, Record<string, string>>;
}

/** Workers may join at any time, so enough submissions stand ready for about a thousand cores. */
const CONCURRENCY = 2048;
const JUDGEMENT = "judgement";

/** Programs with the same endings need the same toolchains. */
const toolchainNeedsOf = ({ id }: ReadyProblem, { files, entry = "" }: ProgramSource): string =>
  JSON.stringify([
    id,
    endingOf(entry),
    ...[...new Set(files.map(({ name }) => endingOf(name)))].sort(),
  ]);

function remoteOf(
  services: CoordinatorServices,
  grading: RemoteGrading,
  { reuse, ...terms }: Terms,
): Remote {
  const workers: Remote["workers"] = {};
  const problemKeys = new Map<ReadyProblem, string>();
  const keyOf = (problem: ReadyProblem): string =>
    memoised(problemKeys, problem, () =>
      hashOf(terms, problem.id, problem.build, [...caseKeysOf(problem)]),
    );

  /** As in local grading, a verdict does not outlive its toolchain. */
  function isOutdated({ judgement: { language }, toolchains }: WorkerJudgement): boolean {
    if (!language) return false;
    const current = grading.workers.flatMap((worker) => worker.toolchains[language] ?? []);
    return current.length > 0 && !current.some((version) => version === toolchains[language]);
  }

  /**
   * Only a worker can tell when its machine has changed, as when a missing package is installed.
   * What may depend on that is asked for again, and comes from the worker's own cache.
   */
  function isLasting(judgement: Judgement, { build }: ReadyProblem): boolean {
    const { language = "", verdict, cases } = judgement;
    const usesMachinesTools = build.commands || Object.hasOwn(terms.languages, language);
    const mayLackPackage = verdict === "CE" || cases.some((result) => result.verdict === "RE");
    return !(hasJudgeError(judgement) || usesMachinesTools || mayLackPackage);
  }

  async function savedOrSent(
    problem: ReadyProblem,
    source: ProgramSource,
    journal: Journal,
  ): Promise<WorkerJudgement> {
    const saved = journal.get<WorkerJudgement>(JUDGEMENT);
    if (saved && !isOutdated(saved)) return saved;
    const returned = await grading.judge(problem, source, toolchainNeedsOf(problem, source));
    if (isLasting(returned.judgement, problem)) journal.set(JUDGEMENT, returned);
    return returned;
  }

  const judge: Judge = async (problem, source) => {
    const { judgement, worker, toolchains } = await services.cache.withJournal(
      ["remote", keyOf(problem), source],
      (journal) => savedOrSent(problem, source, journal),
      reuse,
    );
    if (!worker) return judgement;
    const isNew = Object.keys(toolchains).some((language) => !workers[worker]?.[language]);
    workers[worker] = { ...workers[worker], ...toolchains };
    if (isNew)
      for (const warning of toolchainWarnings(Object.values(workers), "Workers"))
        services.warnings.add(warning);
    return { ...judgement, worker };
  };
  return { judge, concurrency: CONCURRENCY, signal: services.signal, workers };
}

/**
 * Gives `body` a judge that has workers do the work. That rejects with a CourseError if Redis or
 * the workers stay away.
 */
export async function withRemoteJudge<T>(
  services: CoordinatorServices,
  url: string,
  { languages, onWaiting }: RemoteContext,
  body: (remote: Remote) => Promise<T>,
): Promise<T> {
  services.signal.throwIfAborted();
  // The record states this machine's confinement, so no worker may have less.
  const terms = {
    languages,
    timeFactor: services.timeFactor,
    reuse: services.reuse,
    mustConfine: services.sandbox.record.confined,
  };
  const link = new Link(url);
  const grading = new RemoteGrading(link, terms, {
    onWaiting,
    onWarning: (warning) => services.warnings.add(warning),
  });
  const abort = (): Promise<void> => grading.end(services.signal.reason);
  services.signal.addEventListener("abort", abort);
  try {
    await link.open(onWaiting);
    await grading.start();
    return await body(remoteOf(services, grading, terms));
  } finally {
    services.signal.removeEventListener("abort", abort);
    await grading.end();
  }
}
