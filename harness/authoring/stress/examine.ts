import { copyFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Problem, Tool } from "../../course/course.ts";
import { blobAt } from "../../grading/cache/blobs.ts";
import type { Engine } from "../../grading/engine.ts";
import { runReference } from "../../grading/prepare/answers.ts";
import { whyInvalid } from "../../grading/prepare/validate.ts";
import type { ReadyCase, ReadyProblem } from "../../grading/ready.ts";
import { inNewFolder, lastingBuild } from "../../grading/run/builds.ts";
import { checkOutput, refereeFor } from "../../grading/run/check.ts";
import { startOfFile } from "../../grading/run/excerpts.ts";
import { judgeCase } from "../../grading/run/run-case.ts";
import type { Executable } from "../../languages/build.ts";
import type { BuildPlan } from "../../languages/plan.ts";
import type { CaseResult, Counterexample, Excerpt } from "../../record/schema.ts";

/** A program, and all that judges it on inputs that are not among the cases. */
export interface Examiner {
  engine: Engine;
  problem: Problem;
  ready: ReadyProblem;
  reference: Tool;
  referencePlan: BuildPlan;
  executable: Executable;
}

export type Finding = Omit<Counterexample, "seed">;

export type Examination =
  | { kind: "passed" }
  | { kind: "failed"; finding: Finding }
  /** The input says nothing of the program, because the problem is at fault. */
  | { kind: "invalid" | "unjudged"; why: string };

const NOTHING: Excerpt = { text: "" };

const unjudged = (
  who: string,
  { verdict, message }: Pick<CaseResult, "verdict" | "message">,
): Examination => ({
  kind: "unjudged",
  why: `${who} gets ${verdict}${message && `: ${message}`}`,
});

/** The reference on the same terms as the program: a checker that rejects it too has shown no fault of the program's. */
async function judgeReference(
  examiner: Examiner,
  each: ReadyCase,
): Promise<Pick<CaseResult, "verdict" | "message" | "transcript">> {
  const { engine, ready, referencePlan } = examiner;
  if (ready.judging.kind === "compare") return { verdict: "AC", message: "" };
  if (ready.judging.kind === "interactive")
    return judgeCase(engine, ready, await lastingBuild(engine, referencePlan), each);
  const referee = await refereeFor(engine, ready.judging);
  return engine.pool.use((slot) => checkOutput(engine, referee, each, each.answer.path, slot));
}

export const examine = (examiner: Examiner, text: string): Promise<Examination> =>
  inNewFolder(examiner.engine, async (folder) => {
    const { engine, problem, ready, reference, referencePlan: plan, executable } = examiner;
    const [input, answer] = [join(folder, "input"), join(folder, "answer")];
    writeFileSync(input, text);
    const why = await whyInvalid(engine, problem, input);
    if (why !== undefined) return { kind: "invalid", why };

    if (ready.judging.kind === "interactive") writeFileSync(answer, "");
    else {
      const run = await runReference(engine, problem, reference, {
        plan,
        input,
        take: ({ outputPath }) => copyFileSync(outputPath, answer),
      });
      if ("failure" in run) return unjudged(reference.file, run.failure);
    }
    // As a sample, so that an accepted dialogue keeps its transcript too.
    const each = {
      name: "counterexample",
      sample: true,
      keepsOutput: true,
      input: blobAt(input),
      answer: blobAt(answer),
    };
    const result = await judgeCase(engine, ready, executable, each);
    if (result.verdict === "AC") return { kind: "passed" };
    if (result.verdict === "JE") return unjudged("the program", result);
    const model = await judgeReference(examiner, each);
    if (model.verdict !== "AC") return unjudged(reference.file, model);

    const finding = {
      verdict: result.verdict,
      message: [result.message, result.hint].filter(Boolean).join("\n"),
      input: startOfFile(input),
      expected: model.transcript ?? startOfFile(answer),
      output: result.transcript ?? result.output ?? NOTHING,
    };
    return { kind: "failed", finding };
  });
