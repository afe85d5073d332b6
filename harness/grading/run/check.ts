import { compareFiles } from "../../checking/compare/index.ts";
import { checkByFunction } from "../../checking/function-checker.ts";
import { accepted, type Outcome } from "../../checking/outcome.ts";
import { checkByProgram } from "../../checking/program-checker.ts";
import { hashFile, hashOf } from "../../common/hash.ts";
import { memoised } from "../../common/memo.ts";
import type { ExternalTool, Judging } from "../../course/course.ts";
import type { Executable } from "../../languages/build.ts";
import type { Slot } from "../../sandbox/pool.ts";
import type { Engine } from "../engine.ts";
import { toolTimeLimitMs } from "../limits.ts";
import { buildTool } from "../prepare/tools.ts";
import type { ReadyCase } from "../ready.ts";
import { inNewFolder } from "./builds.ts";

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
  /** Whether it hangs whatever it is given. Left out while that is not known. */
  isHopeless?: boolean | Promise<boolean>;
}

const histories = new WeakMap<Judging, CheckerHistory>();
const HANGS_BEFORE_DOUBT = 3;

/** A hang costs its time limit once. A checker that does nothing but hang, on the answer too, is not waited for again. */
async function unlessKnownToHang(
  judging: Judging,
  each: ReadyCase,
  output: string,
  check: (output: string) => Promise<Outcome>,
): Promise<Outcome> {
  const history = memoised(histories, judging, (): CheckerHistory => ({ hangs: new Map() }));
  const key = (): string =>
    hashOf(each.input.hash, each.answer.hash, each.checkerArgs, hashFile(output));
  // The hangs so far may all be of one student's making.
  if (history.hangs.size >= HANGS_BEFORE_DOUBT)
    history.isHopeless ??= check(each.answer.path).then(
      ({ hung = false }) => hung,
      () => false,
    );
  const [firstHang] = history.hangs.values();
  const known = firstHang && ((await history.isHopeless) ? firstHang : history.hangs.get(key()));
  if (known) return known;
  const outcome = await check(output);
  if (outcome.hung) history.hangs.set(key(), outcome);
  else history.isHopeless = false;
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
  const timeLimitMs = toolTimeLimitMs(judging.checker, engine.timeFactor);
  return unlessKnownToHang(judging, each, output, async (checked) => {
    const files = { input: each.input.path, output: checked, answer: each.answer.path };
    if (judging.kind === "function")
      return checkByFunction(engine.functions, judging.checker, files, timeLimitMs);
    const tool = judging.kind === "program" ? judging.checker : judging.logChecker;
    const executable = tool && executables.get(tool);
    if (!executable) return accepted;
    return inNewFolder(engine, (folder) =>
      checkByProgram(slot.helper, { tool, executable, files, settings: each, folder, timeLimitMs }),
    );
  });
}
