import { memoised } from "../../../common/memo.ts";
import { listed } from "../../../common/words.ts";
import type { CallNeeds } from "../../../languages/calls/caller.ts";
import { findEntry } from "../../../languages/entry.ts";
import { CompileError, type Source } from "../../../languages/language.ts";
import type { Languages } from "../../../languages/languages.ts";
import type { ProgramSource } from "../../../programs/program.ts";
import { grammarFor } from "../../../syntax/grammars.ts";
import { judgeEachCase } from "../each-case.ts";
import type { CaseKind, SuiteTask } from "../kind.ts";
import { ownFolderDoubt } from "../run/own-folder.ts";
import { describeCalls } from "./describe.ts";
import { gatherCalls } from "./gather-calls.ts";
import { type JoinedProgram, joinProgram } from "./join.ts";
import { judgeCall } from "./judge-call.ts";
import type { CallSuite } from "./suite.ts";

/** Planning and judging both need the joined program. */
const joinedPrograms = new WeakMap<ProgramSource, WeakMap<CallNeeds, Promise<JoinedProgram>>>();

function joinedFor(languages: Languages, task: SuiteTask<CallSuite>): Promise<JoinedProgram> {
  const { problem, suite, program } = task;
  const byNeeds = memoised(joinedPrograms, program, () => new WeakMap());
  return memoised(byNeeds, suite.needs, () =>
    joinProgram(languages, problem, program, suite.needs),
  );
}

/** Only a reference can be in another language than the problem allows. */
function requireLanguageOfCode(languages: Languages, task: SuiteTask<CallSuite>): void {
  const { problem, suite, program } = task;
  if (!suite.codeLanguages || problem.build.languages) return;
  const { id, name } = findEntry(program, languages, problem.id).language;
  if (suite.codeLanguages.includes(id)) return;
  throw new CompileError(
    `The cases hold ${suite.codeLanguages[0]} code, which ${name} cannot run.`,
  );
}

function noExceptionsDoubt({ cases }: CallSuite, { entry }: Source): string | undefined {
  const names = cases
    .filter(({ results }) => results.some((result) => result && "throws" in result))
    .map(({ name }) => name);
  if (grammarFor(entry) !== "c" || names.length === 0) return undefined;
  return `C has no exceptions, so no C program can pass ${listed(names)}.`;
}

/** Cases that call a submission's functions: `call` and `steps`, in cases.yaml or a generator. */
export const callKind: CaseKind<CallSuite> = {
  allowsSecondLook: true,
  gather: gatherCalls,
  setUp: async () => {},

  // The needs count through the build's key, where they matter.
  cacheKeys: ({ cases, needs, ...rules }) => ({
    shared: rules,
    cases: cases.map(({ name, points, required, hint, texts, ...decisive }) => decisive),
  }),

  async plan(languages, task) {
    requireLanguageOfCode(languages, task);
    return (await joinedFor(languages, task)).plan;
  },

  async judge(services, job) {
    const { problem, suite } = job;
    const joined = await joinedFor(services.languages, job);
    const executable = await job.build();
    await services.scratch.inNewFolder((folder) => {
      const program = { problem, rules: suite, joined, executable, folder };
      return judgeEachCase(services.pool, job, (testCase) =>
        judgeCall(services, program, testCase),
      );
    });
  },

  doubtsAbout: (suite, source) =>
    [ownFolderDoubt(suite, source), noExceptionsDoubt(suite, source)].flatMap(
      (doubt) => doubt ?? [],
    ),
  describe: describeCalls,
  // It defines no function.
  passesEmptyProgram: async () => false,
};
