import { compareFiles } from "../../../checking/compare/index.ts";
import { checkByFunction } from "../../../checking/function-checker.ts";
import { accepted, type Outcome } from "../../../checking/outcome.ts";
import { checkByProgram } from "../../../checking/program-checker.ts";
import type { CaseSettings, Judging } from "../../../course/course.ts";
import type { Slot } from "../../../sandbox/pool.ts";
import type { Blob } from "../../ready.ts";
import type { RunServices } from "../../services.ts";
import type { Tools } from "../../tools.ts";

export type CheckedCase = CaseSettings & { input: Blob; answer: Blob };

/** Builds the checker or interactor. That takes a slot, so it must come before one is held. */
export async function setUpJudging(tools: Tools, judging: Judging): Promise<void> {
  if (judging.kind === "compare") return;
  if (judging.kind === "function") return tools.requireDefaultFunction(judging.checker);
  await tools.build(judging.checker);
  if (judging.kind === "interactive" && judging.logChecker) await tools.build(judging.logChecker);
}

/**
 * Holds the file `output` against the case's answer, after `setUpJudging`. For an interactive
 * problem, it is the file that the interactor wrote.
 */
export async function checkOutput(
  { tools, scratch }: RunServices,
  judging: Judging,
  testCase: CheckedCase,
  output: string,
  slot: Slot,
): Promise<Outcome> {
  const files = { input: testCase.input.path, output, answer: testCase.answer.path };
  if (judging.kind === "compare") {
    const mismatch = compareFiles(output, files.answer, judging.comparison, testCase.checkerArgs);
    return mismatch ? { verdict: "WA", ...mismatch } : accepted;
  }
  const timeLimitMs = tools.timeLimitMs(judging.checker);
  if (judging.kind === "function") {
    return checkByFunction(tools.functions, judging.checker, files, timeLimitMs);
  }
  const tool = judging.kind === "program" ? judging.checker : judging.logChecker;
  if (!tool) return accepted;
  const run = { tool, executable: await tools.build(tool), files, settings: testCase, timeLimitMs };
  return scratch.inNewFolder((folder) => checkByProgram(slot.helper, { ...run, folder }));
}

/** As `checkOutput`, for a caller that holds no slot. */
export async function checkOutputInNewSlot(
  services: RunServices,
  judging: Judging,
  testCase: CheckedCase,
  output: string,
): Promise<Outcome> {
  await setUpJudging(services.tools, judging);
  return services.pool.use((slot) => checkOutput(services, judging, testCase, output, slot));
}
