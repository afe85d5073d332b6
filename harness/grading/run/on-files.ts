import { hashFile } from "../../common/hash.ts";
import { failIfDiskFull } from "../../languages/compile.ts";
import type { Slot } from "../../sandbox/pool.ts";
import type { Engine } from "../engine.ts";
import { failureOf, threadFailureOf } from "../verdict.ts";
import type { Attempt, Trial } from "./attempt.ts";
import { checkOutput } from "./check.ts";
import { startOfFile } from "./excerpts.ts";

/** Runs a program on an input file, and checks what it printed. */
export async function attemptOnFiles(
  engine: Engine,
  { executable, referee, each: first, following, limits, request }: Trial,
  slot: Slot,
): Promise<Attempt> {
  const series = following.map(({ input }, index) => ({
    ifPrinted: (following[index - 1] ?? first).answer.path,
    nextInput: input.path,
  }));
  const facts = await slot.main.run({ ...request, input: first.input.path, series });
  const each = following[(facts.earlier?.length ?? 0) - 1] ?? first;
  const failure = failureOf(facts, limits, executable.language);
  const { hung: _, ...checked } = failure
    ? { ...failure, hung: false }
    : await checkOutput(engine, referee, each, facts.outputPath, slot);
  const finding =
    (checked.verdict === "WA" && threadFailureOf(facts, limits, executable.language)) || checked;
  if (finding.verdict === "AC") return { facts, finding };
  failIfDiskFull(facts.stderr, engine.workFolder);
  const output =
    ("diff" in finding && !each.keepsOutput) || facts.outputBytes === 0
      ? undefined
      : startOfFile(facts.outputPath);
  const outputHash = finding.verdict === "WA" ? hashFile(facts.outputPath).slice(0, 12) : undefined;
  return { facts, finding: { ...finding, output, outputHash } };
}
