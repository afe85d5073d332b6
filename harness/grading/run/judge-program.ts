import { messageOf } from "../../common/errors.ts";
import { causeOfRefusal } from "../../languages/causes/refusals.ts";
import { CompileError, MissingToolchain } from "../../languages/language.ts";
import type { ProgramSource } from "../../programs/program.ts";
import type { Cause } from "../../record/causes.ts";
import type { CaseResult } from "../../record/schema.ts";
import { withCauses } from "../causes/find-causes.ts";
import { type JudgedCases, judgedCasesOf } from "../causes/judged-cases.ts";
import { startOf } from "../excerpts.ts";
import type { SuiteTask } from "../kinds/kind.ts";
import { kindOf } from "../kinds/kinds.ts";
import { allowanceOf } from "../limits.ts";
import type { Judgement, ReadyProblem, Suite } from "../ready.ts";
import type { JudgeServices } from "../services.ts";
import { describeJudgeFault } from "./judge-fault.ts";
import { judgeSuite, type SuiteJudgement } from "./judge-suite.ts";

/** Judges one program, here or elsewhere. `onCase` may be called as each case ends. */
export type Judge = (
  problem: ReadyProblem,
  source: ProgramSource,
  onCase?: () => void,
) => Promise<Judgement>;

const COMPILER_OUTPUT_LENGTH = 16_384;

const isRefused = ({ error }: SuiteJudgement): boolean => error instanceof CompileError;

/** A program may build for some kinds of case only, as functions without a main do. */
function resultsOrRefusals({ suite, cases, error }: SuiteJudgement): CaseResult[] {
  if (error === undefined) return cases;
  const refusal = { cpuMs: 0, wallMs: 0, memoryKiB: 0, message: messageOf(error) };
  return suite.cases.map(({ name }) => ({ name, verdict: "CE", ...refusal }));
}

/** The first case that fails speaks for the program. */
function summarise(suites: SuiteJudgement[]): Judgement {
  const broken = suites.find((judged) => judged.error !== undefined && !isRefused(judged));
  if (broken?.error instanceof MissingToolchain) {
    return { verdict: "JE", message: broken.error.message, cases: [], missingToolchain: true };
  }
  if (broken) return { verdict: "JE", message: describeJudgeFault(broken.error), cases: [] };

  const output = (suites.find(isRefused) ?? suites.find((judged) => judged.compilerOutput))
    ?.compilerOutput;
  const messages = output ? { compilerOutput: startOf(output, COMPILER_OUTPUT_LENGTH) } : {};
  const [first] = suites;
  if (first && suites.every(isRefused)) {
    return { verdict: "CE", message: messageOf(first.error), cases: [], ...messages };
  }
  const cases = suites.flatMap(resultsOrRefusals);
  const failure = cases.find(({ verdict }) => verdict !== "AC");
  if (!failure) return { verdict: "AC", message: "", cases, ...messages };
  const message = [failure.name, failure.message].filter(Boolean).join(": ");
  return { verdict: failure.verdict, message, cases, ...messages };
}

function doubtsOf({ suite, plan }: SuiteJudgement): string[] {
  if (!plan) return [];
  return [...plan.guesses, ...(kindOf(suite).doubtsAbout?.(suite, plan.source) ?? [])];
}

function refusalCauseOf({ error, plan }: SuiteJudgement): Cause | [] {
  return (plan && error instanceof CompileError && causeOfRefusal(error, plan)) || [];
}

function judgementOf(problem: ReadyProblem, suites: SuiteJudgement[]): Judgement {
  const judgement = summarise(suites);
  const language = suites.find(({ plan }) => plan)?.plan?.language;
  if (!language) return judgement;
  const doubts = judgement.verdict === "AC" ? [] : suites.flatMap(doubtsOf);
  const ofResults = suites.flatMap(({ suite, cases }) => kindOf(suite).notesOn?.(cases) ?? []);
  const notes = [...new Set([...doubts, ...ofResults])];
  const seeksCause = judgement.verdict === "CE" && problem.causes !== false;
  const [cause] = seeksCause ? suites.flatMap(refusalCauseOf) : [];
  return {
    ...judgement,
    language: language.id,
    memoryAllowanceKiB: allowanceOf(problem, language),
    ...(cause && { cause }),
    ...(notes.length > 0 && { notes }),
  };
}

/**
 * Builds a program and runs it on every case that has no saved result. Rejects only on an abort.
 */
export async function judgeProgram(
  services: JudgeServices,
  problem: ReadyProblem,
  program: ProgramSource,
  onCase = (): void => {},
): Promise<Judgement> {
  const hasCases = ({ cases }: Suite): boolean => cases.length > 0;
  const suites: SuiteJudgement[] = [];
  const ran: JudgedCases[] = [];
  const warnings = new Set<string>();

  async function judgeAndExplain(task: SuiteTask<Suite>): Promise<SuiteJudgement> {
    const judgement = await judgeSuite(services, task, onCase);
    const { plan, error } = judgement;
    if (!plan || error !== undefined) return judgement;
    const judged = judgedCasesOf(services, task, { ...judgement, plan });
    ran.push(judged);
    const cases = await withCauses(task, judged.cases, (warning) => warnings.add(warning));
    services.signal.throwIfAborted();
    return { ...judgement, cases };
  }

  try {
    for (const suite of problem.suites.filter(hasCases)) {
      const task = { problem, suite, program };
      const buildsForNone = suites.length > 0 && suites.every(({ error }) => error !== undefined);
      if (!kindOf(suite).inspects) {
        suites.push(await judgeAndExplain(task));
      } else if (!buildsForNone) {
        const judged = ran.flatMap(({ cases }) => cases);
        suites.push(await judgeSuite(services, { ...task, judged }, onCase));
      }
    }
  } finally {
    for (const { close } of ran) close();
  }
  return { ...judgementOf(problem, suites), ...(warnings.size > 0 && { warnings: [...warnings] }) };
}
