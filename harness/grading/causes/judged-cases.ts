import { hashOf } from "../../common/hash.ts";
import type { BuildPlan } from "../../languages/plan.ts";
import type { CaseResult } from "../../record/schema.ts";
import type { SuiteTask } from "../kinds/kind.ts";
import type { Suite } from "../ready.ts";
import { caseKeysOf } from "../run/case-keys.ts";
import type { JudgeServices } from "../services.ts";
import type { Aim, JudgedCase, SecondLook } from "./judged-case.ts";
import { SanitizedProgram } from "./sanitized-program.ts";
import { takeSecondLook } from "./second-look.ts";

export interface JudgedCases {
  cases: JudgedCase[];
  /** Removes whatever was built to look at them again. */
  close(): void;
}

/** A suite's results, each with the means to look at it again. Nothing is built until then. */
export function judgedCasesOf(
  services: JudgeServices,
  task: SuiteTask<Suite>,
  judged: { plan: BuildPlan; cases: CaseResult[]; compilerOutput?: string | undefined },
): JudgedCases {
  const { cache, builder, reuse } = services;
  const { problem, suite } = task;
  const { plan, compilerOutput = "" } = judged;
  const program = new SanitizedProgram(services, task, plan);
  const casesByName = new Map(suite.cases.map((ready) => [ready.name, ready]));

  function lookAgain(graded: CaseResult, caseKey: string, aim: Aim): Promise<SecondLook> {
    const ownNames = task.program.files.map(({ name }) => name);
    const key = hashOf(aim, caseKey, graded.verdict, ownNames);
    return cache.withJournal(
      ["second looks", builder.journalKey(plan)],
      async (journal) => {
        const saved = journal.get<SecondLook>(key);
        if (saved) return saved;
        const look = await takeSecondLook({ program, problem, graded, compilerOutput, aim });
        // Running out of time may be the machine's doing, and would be JE for a memory check.
        if (aim === "cause" || look.hasFinished || look.fault) journal.set(key, look);
        return look;
      },
      reuse,
    );
  }

  const cases = judged.cases.map((result): JudgedCase => {
    const key = caseKeysOf(problem).get(result.name) ?? "";
    const { sample = false, nameWhenHidden = result.name } = casesByName.get(result.name) ?? {};
    return {
      result,
      sample,
      nameWhenHidden,
      key,
      plan,
      lookAgain: (aim) => lookAgain(result, key, aim),
    };
  });
  return { cases, close: () => program.close() };
}
