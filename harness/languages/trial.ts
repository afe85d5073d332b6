import { mkdtempSync } from "node:fs";
import { removeTree } from "../common/files.ts";
import { memoised } from "../common/memo.ts";
import { MIB } from "../common/units.ts";
import { type RunLimits, type Runner, SandboxFailure } from "../sandbox/runner.ts";
import { commandOf, compileInto } from "./compile.ts";
import { CompileError, type Toolchain } from "./language.ts";
import type { BuildPlan } from "./plan.ts";

// A toolchain that cannot work confined, or a flag that it does not know, looks like the fault of every student. So the
// first CE or RE is followed by a trial with a program of our own.

interface TrialFailure {
  step: "build" | "run";
  output: string;
  /** The part of the output that names the cause. */
  cause: string;
}

export interface TrialPlace {
  runner: Runner;
  /** The trial's folders are made beside this one. */
  folder: string;
}

const LIMITS: RunLimits = {
  cpuMs: 30_000,
  idleMs: 10_000,
  memoryKiB: 1024 * 1024,
  outputBytes: MIB,
  diskBytes: MIB,
};
const NONSENSE = "\n\n) ] } not a program { [ (\n";

async function tryProgram(
  plan: BuildPlan,
  text: string,
  place: TrialPlace,
): Promise<TrialFailure | undefined> {
  const name = `trial${plan.language.endings[0]}`;
  const trial = { ...plan, source: { files: [{ name, text }], entry: name } };
  const folder = mkdtempSync(`${place.folder}-trial-`);
  try {
    const { entry } = await compileInto(trial, folder, place.runner, 1);
    const command = commandOf(trial, folder, entry, 256 * 1024);
    // An empty source may build, and leave nothing to start.
    const facts = await place.runner.run({ command, limits: LIMITS }).catch(() => undefined);
    if (!facts || facts.exitCode === 0 || facts.stoppedFor) return undefined;
    const output = facts.stderr.replaceAll(`${folder}/`, "");
    return { step: "run", output, cause: output || (facts.signal ?? `status ${facts.exitCode}`) };
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    const { output, message } = error;
    return { step: "build", output, cause: output.includes(message) ? message : output };
  } finally {
    removeTree(folder);
  }
}

async function tryToolchain(plan: BuildPlan, place: TrialPlace): Promise<TrialFailure | undefined> {
  const { soundProgram } = plan.language;
  if (soundProgram) return tryProgram(plan, soundProgram, place);
  // No program is known in a course's own language. But tools that say the same of any source have not read it.
  const empty = await tryProgram(plan, "", place);
  return empty?.output && empty.output === (await tryProgram(plan, NONSENSE, place))?.output
    ? empty
    : undefined;
}

const trials = new WeakMap<Toolchain, Map<string, Promise<TrialFailure | undefined>>>();

function trialOf(plan: BuildPlan, place: TrialPlace): Promise<TrialFailure | undefined> {
  const known = memoised(trials, plan.toolchain, () => new Map());
  const key = plan.flags.join("\0");
  return memoised(known, key, () =>
    tryToolchain(plan, place).catch((error) => {
      known.delete(key);
      throw error;
    }),
  );
}

function blame(
  { language, flags }: BuildPlan,
  { step, cause }: TrialFailure,
  flagsAreAtFault: boolean,
): never {
  const ownRemedy = language.definition
    ? `In languages.${language.id} of course.yaml, name the real tool (not a version manager's stand-in) or add to readable`
    : "Repair its installation, or put another first on PATH";
  const remedy = flagsAreAtFault
    ? `Correct the course's flags for ${language.id} (${flags.join(" ")})`
    : ownRemedy;
  const said = cause.trim().replace(/\s+/g, " ").slice(0, 300);
  throw new SandboxFailure(
    `${language.name} cannot ${step} any program here (${said}). ${remedy}, and grade again.`,
  );
}

/** Throws SandboxFailure unless the program is to blame for `refusal` or, without one, for crashing. */
export async function failIfToolchainBroken(
  plan: BuildPlan,
  place: TrialPlace,
  refusal?: CompileError,
): Promise<void> {
  const failure = await trialOf(plan, place);
  if (failure?.step !== (refusal ? "build" : "run")) return;
  const withoutFlags = await trialOf({ ...plan, flags: [] }, place);
  if (withoutFlags?.step === failure.step) blame(plan, withoutFlags, false);
  // Sound flags may need a driver's files, which the trial lacks: they are at fault only if both fail alike.
  const complaint = failure.cause.replace(/^\S*trial\.\w+\S* /, "");
  if (!refusal || refusal.output.includes(complaint)) blame(plan, failure, true);
}
