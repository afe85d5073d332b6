// A toolchain that cannot work confined, or a flag that it does not know, looks like the fault of
// every student. A probe builds and runs a program of our own to tell the two apart.
import { mkdtempSync } from "node:fs";
import { removeTree } from "../common/files.ts";
import { hashOf } from "../common/hash.ts";
import { memoised } from "../common/memo.ts";
import { MIB } from "../common/units.ts";
import type { RunFacts, RunLimits, Runner } from "../sandbox/runner.ts";
import { commandOf, compileInto } from "./compile.ts";
import { CompileError, type Source, type Toolchain } from "./language.ts";
import type { BuildPlan } from "./plan.ts";
import { probeName } from "./probe-source.ts";
import { firstError, withoutParticulars } from "./tool-output.ts";

/** How a build or a run went wrong. */
export interface StepFailure {
  step: "build" | "run";
  output: string;
  /** The line of the output that names the cause or, with no output, how the tool ended. */
  cause: string;
  /** Whether a run was refused a new process or program. */
  wantedProcesses?: boolean;
}

/** An empty source may build, and leave nothing to start. */
export type ProbeResult = StepFailure | "passed" | "nothing to start";

export interface ProbePlace {
  runner: Runner;
  /** The probe's folder is made beside this one. */
  folder: string;
}

export type RunEnding = Pick<RunFacts, "exitCode" | "signal" | "stoppedFor" | "stderr" | "refused">;

const PROGRAM_MEMORY_KIB = 256 * 1024;
const LIMITS: RunLimits = {
  cpuMs: 30_000,
  idleMs: 10_000,
  memoryKiB: 4 * PROGRAM_MEMORY_KIB,
  outputBytes: MIB,
  diskBytes: 16 * MIB,
};

const firstLineOf = (output: string): string => output.trim().split("\n")[0] ?? "";

export function buildFailureOf({ output, message }: CompileError): StepFailure {
  return { step: "build", output, cause: firstError(output) ?? (firstLineOf(output) || message) };
}

export function runFailureOf(ending: RunEnding, folder: string): StepFailure {
  const output = ending.stderr.replaceAll(`${folder}/`, "");
  const howItEnded = ending.stoppedFor
    ? "it never ends"
    : (ending.signal ?? `status ${ending.exitCode}`);
  const wantedProcesses = ending.refused?.some((what) => what === "process" || what === "program");
  return { step: "run", output, cause: firstLineOf(output) || howItEnded, wantedProcesses };
}

export const failureAt = (
  step: StepFailure["step"],
  result: ProbeResult,
): StepFailure | undefined =>
  typeof result === "object" && result.step === step ? result : undefined;

/** Whether the program of `plan`, whose failure is `own`, failed as a probe did. */
export function failedAlike(own: StepFailure, probed: StepFailure, plan: BuildPlan): boolean {
  if (!probed.output.trim()) return !own.output.trim() && own.cause === probed.cause;
  const { language, source } = plan;
  const names = [
    ...source.files.map(({ name }) => name),
    language.likelySoundProgram?.name ?? probeName(language),
  ];
  const placeInFile = /^(:0)+:? /;
  const complaint = withoutParticulars(probed.cause, names).replace(placeInFile, "");
  return withoutParticulars(own.output, names).includes(complaint);
}

async function buildAndRun(plan: BuildPlan, place: ProbePlace): Promise<ProbeResult> {
  const folder = mkdtempSync(`${place.folder}-probe-`);
  try {
    const { entry } = await compileInto(plan, folder, place.runner, 1);
    const command = commandOf(plan, folder, entry, PROGRAM_MEMORY_KIB);
    const facts = await place.runner.run({ command, limits: LIMITS }).catch(() => undefined);
    if (!facts) return "nothing to start";
    const hangs = facts.stoppedFor === "idle" || facts.stoppedFor === "cpu";
    const crashed = facts.exitCode !== 0 && !facts.stoppedFor;
    return hangs || crashed ? runFailureOf(facts, folder) : "passed";
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    return buildFailureOf(error);
  } finally {
    removeTree(folder);
  }
}

const results = new WeakMap<Toolchain, Map<string, Promise<ProbeResult>>>();

/** Builds and runs `source` as `plan` would. Each probe is made once. */
export function probe(plan: BuildPlan, source: Source, place: ProbePlace): Promise<ProbeResult> {
  const known = memoised(results, plan.toolchain, () => new Map<string, Promise<ProbeResult>>());
  const key = hashOf(source, plan.flags, plan.mayFork);
  return memoised(known, key, () =>
    buildAndRun({ ...plan, source, dataFiles: [] }, place).catch((error) => {
      known.delete(key);
      throw error;
    }),
  );
}

const toolchainsThatBuildNothing = new WeakMap<Toolchain, Toolchain>();

/** Gives the run command a folder in which nothing was built. */
export function probeWithoutBuild(
  plan: BuildPlan,
  source: Source,
  place: ProbePlace,
): Promise<ProbeResult> {
  const toolchain = memoised(toolchainsThatBuildNothing, plan.toolchain, () => ({
    ...plan.toolchain,
    build: async () => source.entry,
  }));
  return probe({ ...plan, toolchain }, source, place);
}
