import { compareFiles } from "../checking/compare/index.ts";
import { checkByFunction } from "../checking/function-checker.ts";
import { accepted, type Outcome } from "../checking/outcome.ts";
import { checkByProgram } from "../checking/program-checker.ts";
import { hashFile, hashOf } from "../common/hash.ts";
import { memoised } from "../common/memo.ts";
import type { ExternalTool, Judging } from "../course/course.ts";
import type { Executable } from "../languages/build.ts";
import type { Slot } from "../sandbox/pool.ts";
import { inNewFolder } from "./builds.ts";
import type { Engine } from "./engine.ts";
import { toolTimeLimitMs } from "./limits.ts";
import type { ReadyCase } from "./ready.ts";
import { buildTool } from "./tools.ts";

/** A problem's judging, with its programs built. Building needs a slot, so it must come before one is taken. */
export interface Referee {
  judging: Judging;
  executables: Map<ExternalTool, Executable>;
}

export async function refereeFor(engine: Engine, judging: Judging): Promise<Referee> {
  const tools =
    judging.kind === "program"
      ? [judging.checker]
      : judging.kind === "interactive"
        ? [judging.checker, judging.logChecker]
        : [];
  const executables: Referee["executables"] = new Map();
  for (const tool of tools) if (tool) executables.set(tool, await buildTool(engine, tool));
  return { judging, executables };
}

interface CheckerHistory {
  /** By case and output. */
  hangs: Map<string, Outcome>;
  hasAnswered: boolean;
}

const histories = new WeakMap<Judging, CheckerHistory>();
const HOPELESS_AFTER_HANGS = 3;

/** A hang costs its time limit once, and a checker that has done nothing but hang is not waited for again. */
async function unlessKnownToHang(judging: Judging, key: () => string, check: () => Promise<Outcome>): Promise<Outcome> {
  const history = memoised(histories, judging, (): CheckerHistory => ({ hangs: new Map(), hasAnswered: false }));
  const [firstHang] = history.hangs.values();
  const isHopeless = !history.hasAnswered && history.hangs.size >= HOPELESS_AFTER_HANGS;
  const known = firstHang && (isHopeless ? firstHang : history.hangs.get(key()));
  if (known) return known;
  const outcome = await check();
  if (outcome.hung) history.hangs.set(key(), outcome);
  else history.hasAnswered = true;
  return outcome;
}

/** Judges an output that is already there. For an interactive problem, that is the file which the interactor wrote. */
export async function checkOutput(
  engine: Engine,
  { judging, executables }: Referee,
  each: ReadyCase,
  output: string,
  slot: Slot,
): Promise<Outcome> {
  if (judging.kind === "compare") {
    const mismatch = compareFiles(output, each.answer.path, judging.comparison, each.checkerArgs);
    return mismatch ? { verdict: "WA", ...mismatch } : accepted;
  }
  const files = { input: each.input.path, output, answer: each.answer.path };
  const timeLimitMs = toolTimeLimitMs(judging.checker, engine.timeFactor);
  const key = (): string => hashOf(each.input.hash, each.answer.hash, hashFile(output));
  return unlessKnownToHang(judging, key, async () => {
    if (judging.kind === "function") return checkByFunction(engine.functions, judging.checker, files, timeLimitMs);
    const tool = judging.kind === "program" ? judging.checker : judging.logChecker;
    const executable = tool && executables.get(tool);
    if (!executable) return accepted;
    return inNewFolder(engine, (folder) =>
      checkByProgram(slot.helper, { tool, executable, files, settings: each, folder, timeLimitMs }),
    );
  });
}
