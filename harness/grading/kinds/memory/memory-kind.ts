import { CourseError } from "../../../common/errors.ts";
import { shownPath } from "../../../common/files.ts";
import type { Problem } from "../../../course/course.ts";
import { planOwnCode, revisePlan } from "../../../languages/plan.ts";
import type { ReadyCase, Suite } from "../../ready.ts";
import { recordOfCheck } from "../check/describe.ts";
import type { CaseKind } from "../kind.ts";
import { checkMemory } from "./check-memory.ts";

interface MemoryCase extends ReadyCase {
  /** Programs in any other language pass. */
  languages?: string[] | undefined;
}

interface MemorySuite extends Suite<MemoryCase> {
  kind: "memory";
  /** Whether students see every case in full, and so may be told the values of any. */
  revealsAll: boolean;
}

const DEMAND = "No invalid access to memory, undefined behaviour or leak, on any case.";

function requireCasesToRun(problem: Problem): void {
  const { cases, listedCases = [], calls = [], unitTests, generator, folder } = problem;
  if (cases.length + listedCases.length + calls.length > 0 || unitTests || generator) return;
  throw new CourseError({
    file: shownPath(folder),
    cause: "`memory: clean` watches a program on the other cases, and there is none that runs it",
    remedy: "Add a case, or remove the check.",
  });
}

/** `memory: clean`. It runs the problem's other cases again, with the sanitizers. */
export const memoryKind: CaseKind<MemorySuite> = {
  inspects: true,

  async gather(_services, problem) {
    const cases = (problem.checks ?? [])
      .filter(({ type }) => type === "memory")
      .map(({ type, paths, ...check }) => check);
    if (cases.length === 0) return undefined;
    requireCasesToRun(problem);
    return { kind: "memory", cases, revealsAll: problem.reveal === "all" };
  },

  setUp: async () => {},

  cacheKeys: ({ cases, revealsAll }) => ({
    shared: revealsAll,
    cases: cases.map(({ languages }) => languages),
  }),

  /** It is never built. Its key makes the saved result depend on all the other cases. */
  async plan(languages, { problem, program, judged = [] }) {
    const plan = judged[0]?.plan ?? (await planOwnCode(program, problem.build, languages));
    const watched = judged.map(({ result, sample, nameWhenHidden, key, plan }) => {
      return [result.name, nameWhenHidden, result.verdict, sample, key, plan.key];
    });
    return revisePlan(plan, { guesses: [] }, ["memory", program.files, watched]);
  },

  async judge(_services, { suite, program, plan, judged = [], report, reportFault }) {
    const { language } = plan;
    for (const { name, languages } of suite.cases) {
      const task = { language, languages, program, judged, revealsAll: suite.revealsAll };
      await checkMemory(task).then(
        (assessment) => report({ name, cpuMs: 0, wallMs: 0, memoryKiB: 0, ...assessment }),
        (error) => reportFault(name, error),
      );
    }
  },

  describe: ({ cases }) => cases.map((check) => recordOfCheck(check, [DEMAND])),

  passesEmptyProgram: async () => true,
};
