import { copyFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Problem, Tool } from "../../course/course.ts";
import { blobAt } from "../../grading/cache/blobs.ts";
import { startOfFile } from "../../grading/excerpts.ts";
import { checkOutputInNewSlot } from "../../grading/kinds/run/check-output.ts";
import { judgeCase } from "../../grading/kinds/run/judge-case.ts";
import { buildReference, runReference } from "../../grading/kinds/run/reference.ts";
import type { RunCase, RunRules } from "../../grading/kinds/run/suite.ts";
import { whyInvalid } from "../../grading/kinds/run/validate.ts";
import type { RunServices } from "../../grading/services.ts";
import type { Executable } from "../../languages/build.ts";
import type { CaseResult, Counterexample, Excerpt } from "../../record/schema.ts";

/** A program, and all that judges it on inputs that are not among the cases. */
export interface Examiner {
  services: RunServices;
  problem: Problem;
  rules: RunRules;
  reference: Tool;
  executable: Executable;
}

export type Failure = Omit<Counterexample, "seed">;

export type Examination =
  | { kind: "passed" }
  /** It is one of the hidden cases, and must not be shown. */
  | { kind: "hidden" }
  | { kind: "failed"; failure: Failure }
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

/** A checker that rejects the reference too has shown no fault of the program's. */
async function judgeReference(
  examiner: Examiner,
  testCase: RunCase,
): Promise<Pick<CaseResult, "verdict" | "message" | "transcript">> {
  const { services, problem, rules, reference } = examiner;
  const { judging } = rules;
  if (judging.kind === "compare") return { verdict: "AC", message: "" };
  if (judging.kind !== "interactive") {
    return checkOutputInNewSlot(services, judging, testCase, testCase.answer.path);
  }
  const executable = await buildReference(services.tools, problem, reference);
  return judgeCase(services, { problem, rules, executable }, testCase);
}

export const examine = (examiner: Examiner, text: string): Promise<Examination> =>
  examiner.services.scratch.inNewFolder(async (folder) => {
    const { services, problem, rules, reference, executable } = examiner;
    const input = join(folder, "input");
    const answer = join(folder, "answer");
    writeFileSync(input, text);
    const why = await whyInvalid(services, problem, input);
    if (why !== undefined) return { kind: "invalid", why };

    const setup = { input: blobAt(input) };
    if (rules.judging.kind === "interactive") writeFileSync(answer, "");
    else {
      const run = await runReference(
        services,
        { tool: reference, problem, rules },
        setup,
        (output) => copyFileSync(output.stdout, answer),
      );
      if ("failure" in run) return unjudged(reference.file, run.failure);
    }
    // As a sample, so that an accepted dialogue keeps its transcript too.
    const testCase = {
      ...setup,
      name: "counterexample",
      sample: true,
      keepsOutput: true,
      answer: blobAt(answer),
    };
    const result = await judgeCase(services, { problem, rules, executable }, testCase);
    if (result.verdict === "AC") return { kind: "passed" };
    if (result.verdict === "JE") return unjudged("the program", result);
    const ofReference = await judgeReference(examiner, testCase);
    if (ofReference.verdict !== "AC") return unjudged(reference.file, ofReference);

    const failure = {
      verdict: result.verdict,
      message: [result.message, result.hint].filter(Boolean).join("\n"),
      input: startOfFile(input),
      expected: ofReference.transcript ?? startOfFile(answer),
      output: result.transcript ?? result.output ?? NOTHING,
    };
    return { kind: "failed", failure };
  });
