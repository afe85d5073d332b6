import { CourseError } from "../../common/errors.ts";
import { shownPath } from "../../common/files.ts";
import { counted } from "../../common/words.ts";
import type { Problem, Tool } from "../../course/course.ts";
import { setUpJudging } from "../../grading/kinds/run/check-output.ts";
import { buildReference } from "../../grading/kinds/run/reference.ts";
import type { RunRules } from "../../grading/kinds/run/suite.ts";
import type { JudgeServices, StoreServices } from "../../grading/services.ts";
import type { Origin } from "../../kit/stress-task.ts";
import type { BuildPlan } from "../../languages/plan.ts";
import type { Verdict } from "../../record/schema.ts";
import { type Examiner, examine, type Failure } from "./examine.ts";
import { type Hunt, hunt } from "./hunt.ts";
import { Inputs, quoted } from "./inputs.ts";

export const DEFAULT_BUDGET_MS = 30_000;

export type StressServices = JudgeServices & StoreServices;

export interface StressJob {
  problem: Problem;
  rules: RunRules;
  plan: BuildPlan;
  seed: number;
  /** Starts once everything is built. */
  budgetMs: number;
  jobs(): number;
  /** Left out, any failure will do. */
  verdict?: Verdict;
  /** For a result that students will see. */
  isHidden?(input: string): boolean;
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

async function huntWith(
  examiner: Examiner,
  job: StressJob,
  generator: Tool,
  inputs: Inputs,
  origins: Origin[],
): Promise<Stressed> {
  const start = performance.now();
  const elapsedMs = (): number => performance.now() - start;
  const faults: string[] = [];
  let judgedCount = 0;
  let hasFailed = false;
  const judge = async (input: string): Promise<Failure | undefined> => {
    if (job.isHidden?.(input)) return undefined;
    const examined = await examine(examiner, input);
    if ("why" in examined) {
      // Cases that are cut short are bound to be invalid at times.
      const isExpected = examined.kind === "invalid" && origins.some(({ loose }) => loose);
      if (!isExpected) faults.push(`on ${quoted(input)}, ${examined.why}`);
      return undefined;
    }
    judgedCount++;
    hasFailed ||= examined.kind === "failed";
    job.onTry?.(elapsedMs(), hasFailed);
    const failure = examined.kind === "failed" ? examined.failure : undefined;
    return job.verdict === undefined || failure?.verdict === job.verdict ? failure : undefined;
  };
  const isOver = (): boolean =>
    elapsedMs() > job.budgetMs || (judgedCount === 0 && faults.length >= MOST_UNJUDGED_INPUTS);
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
  const { tools, builder, cache, scratch, reuse } = services;
  const { problem, rules, plan } = job;
  const { generator, reference } = toolsOf(problem);
  const inputs = new Inputs(tools, problem, generator);
  const origins = await inputs.origins(job.isHidden ? MOST_FIXED_BYTES : Number.POSITIVE_INFINITY);
  if (origins.length === 0) {
    throw new CourseError({
      file: generator.file,
      cause: "has no `stress` export, and no case that can be varied and made small",
      remedy: STRESS_EXPORT_REMEDY,
    });
  }
  await buildReference(tools, problem, reference);
  await setUpJudging(tools, rules.judging);
  return scratch.inNewFolder(async (folder) => {
    const executable = await cache.withJournal(
      builder.journalKey(plan),
      (journal) => builder.buildInto(plan, journal, folder),
      reuse,
    );
    const examiner = { services, problem, rules, reference, executable };
    return huntWith(examiner, job, generator, inputs, origins);
  });
}
