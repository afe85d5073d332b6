import type { HandIn } from "../../../checking/rules/hand-in.ts";
import { allFinished } from "../../../common/concurrent.ts";
import { groupBy } from "../../../common/lists.ts";
import { asksAnything } from "../../../course/checks/rules.ts";
import { CompileError, type Language, MissingToolchain } from "../../../languages/language.ts";
import type { Languages } from "../../../languages/languages.ts";
import { findTypeChecker } from "../../../languages/node/typecheck/checker.ts";
import { type BuildPlan, planBuild, planOwnCode, revisePlan } from "../../../languages/plan.ts";
import type { CaseResult } from "../../../record/schema.ts";
import type { JudgeServices } from "../../services.ts";
import type { CaseKind, SuiteJob, SuiteTask } from "../kind.ts";
import { describeCheck } from "./describe.ts";
import { gatherChecks } from "./gather.ts";
import { handInOf, isRunWhole } from "./hand-in.ts";
import { judgeTypes } from "./judge-types.ts";
import { judgeLinter } from "./linter/judge-linter.ts";
import { languagesOfLinter, locateLinter } from "./linter/locate.ts";
import {
  type CheckResult,
  type CheckSuite,
  type ReadyCheck,
  UNMEASURED,
  undecided,
} from "./suite.ts";

const LANGUAGES_WITH_RULES = ["typescript", "javascript", "c", "cpp", "python", "java"];

/** Undefined where it may read any. */
function languagesReadBy(check: ReadyCheck): string[] | undefined {
  if (check.type === "command") return check.languages ?? languagesOfLinter(check.command);
  return check.type === "typecheck" ? ["typescript"] : LANGUAGES_WITH_RULES;
}

/**
 * Whether the check's tool has nothing to say of a language that it cannot read. Rules could be
 * broken in any language, and JavaScript would be a way round a check of TypeScript.
 */
function isBesideThePoint(check: ReadyCheck, languageId: string): boolean {
  if (check.required || check.type === "rules") return false;
  return check.type === "command" || languageId !== "javascript";
}

/** The result of a check that does not apply to a language, if it does not. */
function resultForOtherLanguage(
  check: ReadyCheck,
  { id, name }: Language,
): CheckResult | undefined {
  const message = `This check is not for ${name}.`;
  const passed: CheckResult = { verdict: "AC", ...UNMEASURED, message };
  if (check.languages && !check.languages.includes(id)) return passed;
  const read = languagesReadBy(check);
  if (!read || read.includes(id)) return undefined;
  const remedy =
    `In problem.yaml, give \`languages: [${read.join(", ")}]\` to the problem to refuse other ` +
    "languages, or to the check to let them pass it.";
  return isBesideThePoint(check, id)
    ? { ...passed, judgeMessage: `It cannot read ${name}, and was taken as passed. ${remedy}` }
    : undecided(`This check cannot read ${name}. ${remedy}`);
}

/** Changes when the tool that a check runs does. A missing one gives JE, which is never saved. */
async function toolIdentityOf(check: ReadyCheck, languages: Languages): Promise<unknown> {
  try {
    if (check.type === "typecheck") return findTypeChecker().version;
    return check.type === "command" && (await locateLinter(check.command, languages)).identity;
  } catch (error) {
    if (error instanceof MissingToolchain) return false;
    throw error;
  }
}

async function usesDriver(languages: Languages, task: SuiteTask<CheckSuite>): Promise<boolean> {
  const { program, problem } = task;
  if (Object.keys(problem.build.drivers).length === 0) return false;
  try {
    return (await planBuild(program, problem.build, languages, problem.id)).usesDriver;
  } catch (error) {
    if (error instanceof CompileError) return false;
    throw error;
  }
}

/** Nothing is built. The plan gives the language, and its key holds all that a check may read. */
async function planChecks(languages: Languages, task: SuiteTask<CheckSuite>): Promise<BuildPlan> {
  const { program, problem, suite } = task;
  const planOf = problem.build.commands ? planBuild : planOwnCode;
  const own = await planOf(program, problem.build, languages, problem.id);
  const plan = { ...own, usesDriver: await usesDriver(languages, task) };
  const tools = await Promise.all(suite.cases.map((check) => toolIdentityOf(check, languages)));
  const purpose = [suite.kind, problem.build, isRunWhole({ ...task, plan }), tools.filter(Boolean)];
  return revisePlan(plan, {}, purpose);
}

async function judgeCheck(
  services: JudgeServices,
  { plan, program }: SuiteJob<CheckSuite>,
  check: ReadyCheck,
  handIn: HandIn,
): Promise<CheckResult> {
  const elsewhere = resultForOtherLanguage(check, plan.language);
  if (elsewhere) return elsewhere;
  try {
    if (check.type === "typecheck") return await judgeTypes(services, handIn, program);
    if (check.type === "command") {
      return await judgeLinter(services, check.command, handIn, plan.language);
    }
    const { judgeRules } = await import("./judge-rules.ts");
    return judgeRules(check.rules, handIn);
  } catch (error) {
    if (error instanceof MissingToolchain) return undecided(error.message);
    throw error;
  }
}

/** What several checks say alike, as of a file that does not parse, is one note. */
function notesOn(results: CaseResult[]): string[] {
  const remarks = results.flatMap(({ name, judgeMessage }) =>
    (judgeMessage?.split("\n") ?? []).map((text) => ({ name, text })),
  );
  return [...groupBy(remarks, ({ text }) => text)].map(
    ([text, alike]) => `${alike.map(({ name }) => name).join(", ")}: ${text}`,
  );
}

const passesEmptySource = (check: ReadyCheck): boolean =>
  check.type === "typecheck" || (check.type === "rules" && !asksAnything(check.rules.require));

/** Cases that read a program's source: `forbid`, `require`, `typecheck` and `command`. */
export const checkKind: CaseKind<CheckSuite> = {
  inspects: true,
  gather: gatherChecks,
  // A linter that is missing costs its own case, and does not stop the grading.
  setUp: async () => {},

  cacheKeys: ({ cases, ...shared }) => ({
    shared,
    cases: cases.map(({ name, points, hint, ...decisive }) =>
      // Where a linter was found is part of the plan.
      decisive.type === "command"
        ? { ...decisive, command: { ...decisive.command, moduleFolders: [] } }
        : decisive,
    ),
  }),

  plan: planChecks,

  async judge(services, job) {
    const handIn = handInOf(job, services.languages);
    await allFinished(
      job.suite.cases.map((check) =>
        judgeCheck(services, job, check, handIn).then(
          (result) => job.report({ name: check.name, ...result }),
          (error) => job.reportFault(check.name, error),
        ),
      ),
    );
  },

  notesOn,

  describe: ({ cases }) => cases.map(describeCheck),

  // Beside other cases, a check must not hide that those ask for nothing.
  passesEmptyProgram: async (_, { isAlone, cases }) => !isAlone || cases.every(passesEmptySource),
};
