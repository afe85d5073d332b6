import { randomInt } from "node:crypto";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { stringify } from "yaml";
import { z } from "zod";
import {
  DEFAULT_BUDGET_MS,
  type Stressed,
  stressProgram,
} from "../authoring/stress/stress-program.ts";
import { CourseError, codeOf } from "../common/errors.ts";
import { shownPath, writeFileAtomically } from "../common/files.ts";
import { checkShape } from "../course/shape.ts";
import { rulesFor } from "../grading/kinds/run/gather.ts";
import { withCourseEngine } from "../inputs/open-course.ts";
import { findProgramFor, openProblem } from "../inputs/open-problem.ts";
import type { SubmissionOptions } from "../inputs/options.ts";
import { checkOutFolder } from "../inputs/output.ts";
import { CompileError, MissingToolchain } from "../languages/language.ts";
import { readProgram } from "../programs/files.ts";
import type { Counterexample, SandboxRecord } from "../record/schema.ts";

export interface StressOptions extends SubmissionOptions {
  /** By default, a new one each time. */
  seed?: number | undefined;
  /** For the search and the shrinking together. By default 30 s. */
  budgetMs?: number | undefined;
  /** Where to write counterexample.in (for a call, .yaml). Left out, nothing is written. */
  out?: string | undefined;
}

export interface StressResult {
  problem: string;
  seed: number;
  /** How many different inputs were tried. */
  tries: number;
  counterexample?: Counterexample & {
    bytes: number;
    /** Before shrinking. */
    firstBytes: number;
    /** False if the budget ended first. */
    fullyShrunk: boolean;
    /** The file that holds the whole input. */
    path?: string | undefined;
  };
  sandbox: SandboxRecord;
  warnings: string[];
}

export const newSeed = (): number => randomInt(1_000_000);

const optionsSchema = z.object({
  seed: z.int().min(0).optional(),
  budgetMs: z.number().positive().optional(),
});

/** As an item of cases.yaml. Its results are left to the reference. */
function asListItem(json: string): string {
  const written = JSON.parse(json, (key, value) => (key === "returns" ? undefined : value));
  return stringify([written], { lineWidth: 0 });
}

/** An earlier search's file is removed, or it would pass for this one's. */
function save(out: string, found: Stressed["found"]): string {
  const [inputPath, callPath] = [join(out, "counterexample.in"), join(out, "counterexample.yaml")];
  const path = found?.isCall ? callPath : inputPath;
  try {
    for (const earlier of [inputPath, callPath]) rmSync(earlier, { force: true });
    if (found) writeFileAtomically(path, found.isCall ? asListItem(found.input) : found.input);
    return path;
  } catch (error) {
    const cause = `cannot be replaced (${codeOf(error)})`;
    throw new CourseError({
      file: shownPath(path),
      cause,
      remedy: "Give --out a folder that you may write to.",
    });
  }
}

async function blamingProgram(file: string, step: () => Promise<Stressed>): Promise<Stressed> {
  try {
    return await step();
  } catch (error) {
    if (error instanceof MissingToolchain)
      throw new CourseError({ file, cause: "cannot be run", remedy: error.message });
    if (!(error instanceof CompileError)) throw error;
    const remedy = "Correct it first: `casejudge run` shows all of the compiler's messages.";
    throw new CourseError({ file, cause: `does not build: ${error.message}`, remedy });
  }
}

/**
 * Runs a source file, or a folder that holds one program, against the reference, and shrinks the
 * first failure.
 */
export async function stressSubmission(
  file: string,
  options: StressOptions = {},
): Promise<StressResult> {
  checkShape("options", options, optionsSchema);
  const { seed = newSeed(), budgetMs = DEFAULT_BUDGET_MS, out } = options;
  checkOutFolder(out);
  const opened = await openProblem(file, options);
  const [problem] = opened.course.problems;
  if (!problem || opened.faults.length > 0) throw new CourseError(...opened.faults);
  const source = readProgram(findProgramFor(opened, file), opened.course.encoding);

  return withCourseEngine(opened, options, [], async (engine) => {
    const { found, tries, warnings } = await blamingProgram(file, async () =>
      stressProgram(engine, {
        problem,
        seed,
        budgetMs,
        // The problem's own cases play no part, so they are not made.
        rules: await rulesFor(engine, problem, []),
        program: source,
        jobs: () => engine.pool.size,
        onTry: (elapsedMs, hasFailed) =>
          options.onProgress?.({
            phase: `${hasFailed ? "Shrinking" : "Searching"} (seed ${seed}), seconds`,
            done: Math.floor(Math.min(elapsedMs, budgetMs) / 1000),
            total: Math.ceil(budgetMs / 1000),
          }),
      }),
    );
    const path = out === undefined ? undefined : save(out, found);
    const counterexample = found && {
      ...found.failure,
      seed,
      bytes: Buffer.byteLength(found.input),
      firstBytes: found.firstBytes,
      fullyShrunk: found.fullyShrunk,
      path,
    };
    const allWarnings = [...opened.course.warnings, ...engine.warnings, ...warnings];
    return {
      problem: problem.id,
      seed,
      tries,
      counterexample,
      sandbox: engine.sandbox.record,
      warnings: allWarnings,
    };
  });
}
