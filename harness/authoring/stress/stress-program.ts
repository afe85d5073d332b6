import { CourseError } from "../../common/errors.ts";
import { shownPath } from "../../common/files.ts";
import { counted } from "../../common/words.ts";
import type { Script } from "../../course/calls/step.ts";
import type { Problem, Tool } from "../../course/course.ts";
import { setUpJudging } from "../../grading/kinds/run/check-output.ts";
import { buildReference } from "../../grading/kinds/run/reference.ts";
import type { RunRules } from "../../grading/kinds/run/suite.ts";
import type { JudgeServices, StoreServices } from "../../grading/services.ts";
import type { Origin } from "../../kit/stress-task.ts";
import { planBuild } from "../../languages/plan.ts";
import type { ProgramSource } from "../../programs/program.ts";
import type { Verdict } from "../../record/schema.ts";
import { Builds } from "./builds.ts";
import { type Examination, type Examiner, examine, type Failure } from "./examine.ts";
import { examineCall } from "./examine-call.ts";
import { type Hunt, hunt } from "./hunt.ts";
import { Inputs, quoted } from "./inputs.ts";

export const DEFAULT_BUDGET_MS = 30_000;

export type StressServices = JudgeServices & StoreServices;

export interface StressJob {
  problem: Problem;
  rules: RunRules;
  program: ProgramSource;
  seed: number;
  /** Building does not count. */
  budgetMs: number;
  jobs(): number;
  /** Left out, any failure will do. */
  verdict?: Verdict;
  /** For a result that students will see. */
  hidden?: { hasInput(input: string): boolean; hasCall(script: Script): boolean };
  onTry?(elapsedMs: number, hasFailed: boolean): void;
}

export interface Stressed extends Hunt<Failure> {
  warnings: string[];
}

/** After so many inputs that could not be judged, and none that could, the problem is broken. */
const MOST_UNJUDGED_INPUTS = 30;
/** A case's text that no choice changes is part of a hidden case. Students may see this much. */
const MOST_FIXED_BYTES = 100;

const STRESS_EXPORT_REMEDY =
  "Have it export `stress`, a function (random) => string that can make any valid input.";

function toolsOf({ id, folder, generator, reference }: Problem): {
  generator: Tool;
  reference: Tool;
} {
  if (generator && reference) return { generator, reference };
  throw new CourseError({
    file: shownPath(folder),
    cause: generator ? "has no reference to compare with" : "has no generator to make inputs",
    remedy: generator
      ? `Add reference/${id}.ts, or one in any supported language.`
      : `Add a generator.ts. ${STRESS_EXPORT_REMEDY}`,
  });
}

type Examine = (input: string, isCall: boolean) => Promise<Examination>;

/** A program is built for runs, or for calls, when the generator first makes one. */
function examinerFor(
  services: StressServices,
  { problem, rules, program, hidden }: StressJob,
  reference: Tool,
  builds: Builds,
): Examine {
  async function setUpRuns(): Promise<Examiner> {
    const plan = await planBuild(program, problem.build, services.languages, problem.id);
    await buildReference(services.tools, problem, reference);
    await setUpJudging(services.tools, rules.judging);
    return { services, problem, rules, reference, executable: await builds.of(plan) };
  }
  let ofRuns: Promise<Examiner> | undefined;
  const ofCalls = { services, problem, reference, program, builds, isHidden: hidden?.hasCall };
  return async (input, isCall) => {
    if (isCall) return examineCall(ofCalls, input);
    ofRuns ??= builds.untimed(setUpRuns());
    const examiner = await ofRuns;
    return hidden?.hasInput(input) ? { kind: "hidden" } : examine(examiner, input);
  };
}

async function huntWith(
  examineInput: Examine,
  builds: Builds,
  job: StressJob,
  generator: Tool,
  inputs: Inputs,
  origins: Origin[],
): Promise<Stressed> {
  const faults: string[] = [];
  let judgedCount = 0;
  let hasFailed = false;
  const judge = async (input: string, isCall: boolean): Promise<Failure | undefined> => {
    const examined = await examineInput(input, isCall);
    if (examined.kind === "hidden") return undefined;
    if ("why" in examined) {
      // Cases that are cut short are bound to be invalid at times.
      const isExpected = examined.kind === "invalid" && origins.some(({ loose }) => loose);
      if (!isExpected) faults.push(`on ${quoted({ input, isCall })}, ${examined.why}`);
      return undefined;
    }
    judgedCount++;
    hasFailed ||= examined.kind === "failed";
    job.onTry?.(builds.elapsedMs, hasFailed);
    const failure = examined.kind === "failed" ? examined.failure : undefined;
    return job.verdict === undefined || failure?.verdict === job.verdict ? failure : undefined;
  };
  const isOver = (): boolean =>
    builds.elapsedMs > job.budgetMs || (judgedCount === 0 && faults.length >= MOST_UNJUDGED_INPUTS);
  const subject = { origins, generate: inputs.generate.bind(inputs), judge };
  const result = await hunt(subject, job.seed, { jobs: job.jobs, isOver });

  // No input judged must not read as "no fault found".
  if (judgedCount === 0) {
    const [fault] = faults;
    throw new CourseError({
      file: generator.file,
      cause: `gave no input that could be judged${fault ? `: ${fault}` : " within the budget"}`,
      remedy: fault
        ? "Make the generator, the validator and the reference agree."
        : "Raise the budget, and see that it makes small, valid inputs.",
    });
  }
  const warning = `${generator.file}: passed over ${counted(faults.length, "input")}; ${faults[0]}`;
  return { ...result, warnings: faults.length > 0 ? [warning] : [] };
}

/**
 * Looks for a small input that a program fails. Throws CompileError if it does not build, and
 * CourseError if the problem has no generator or reference that will do.
 */
export async function stressProgram(services: StressServices, job: StressJob): Promise<Stressed> {
  const { problem } = job;
  const { generator, reference } = toolsOf(problem);
  const inputs = new Inputs(services.tools, problem, generator);
  const origins = await inputs.origins(job.hidden ? MOST_FIXED_BYTES : Number.POSITIVE_INFINITY);
  if (origins.length === 0) {
    throw new CourseError({
      file: generator.file,
      cause: "has no `stress` export, and no case that can be varied and made small",
      remedy: STRESS_EXPORT_REMEDY,
    });
  }
  const builds = new Builds(services);
  try {
    const examineInput = examinerFor(services, job, reference, builds);
    return await huntWith(examineInput, builds, job, generator, inputs, origins);
  } finally {
    builds.remove();
  }
}
