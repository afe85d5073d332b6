// Whose fault is a failed build or a crash? The toolchain's, if a sound program fails too.
import { SandboxFailure } from "../sandbox/runner.ts";
import { evidenceWithoutSoundProgram, refusalOfTool } from "./custom/evidence.ts";
import { remedyForAddedLanguage } from "./custom/remedy.ts";
import type { BuildPlan } from "./plan.ts";
import { failedAlike, failureAt, type ProbePlace, probe, type StepFailure } from "./probe.ts";
import { soundSourceOf } from "./probe-source.ts";
import { quoted, refusalsIn } from "./tool-output.ts";

/** Probes a plan, and gives a failure that the toolchain or the flags must answer for. */
type FindEvidence = (plan: BuildPlan) => Promise<StepFailure | undefined>;

function blameToolchain({ language }: BuildPlan, failure: StepFailure, remedy?: string): never {
  const usualRemedy = language.definition
    ? remedyForAddedLanguage(language.id, failure)
    : "Repair its installation, or put another first on PATH";
  const { step, output, cause } = failure;
  const said = quoted(refusalsIn(output)[0] ?? (step === "run" && output ? output : cause));
  throw new SandboxFailure(
    `${language.name} cannot ${step} any program here (${said}). ` +
      `${remedy ?? usualRemedy}, and grade again.`,
  );
}

async function blameToolchainOrFlags(
  plan: BuildPlan,
  own: StepFailure,
  findEvidence: FindEvidence,
): Promise<void> {
  const withFlags = await findEvidence(plan);
  if (!withFlags) return;
  const withoutFlags = await findEvidence({ ...plan, flags: [] });
  if (withoutFlags) blameToolchain(plan, withoutFlags);
  // Sound flags may need a driver's files, which the probe lacks.
  if (own.step === "run" || failedAlike(own, withFlags, plan)) {
    const remedy = `Correct the course's flags for ${plan.language.id} (${plan.flags.join(" ")})`;
    blameToolchain(plan, withFlags, remedy);
  }
}

/** Throws SandboxFailure unless the program is to blame for `own`, its failure. */
export async function failIfToolchainBroken(
  plan: BuildPlan,
  own: StepFailure,
  place: ProbePlace,
): Promise<void> {
  const { language } = plan;
  const { toolchain, source } = plan.toolchain.soundBuild ?? {
    toolchain: plan.toolchain,
    source: soundSourceOf(language),
  };
  const findEvidence: FindEvidence = async (probed) =>
    source
      ? failureAt(own.step, await probe(probed, source, place))
      : evidenceWithoutSoundProgram(probed, own, place);
  const probedPlan = { ...plan, toolchain };
  await blameToolchainOrFlags(probedPlan, own, findEvidence);

  const refusal = language.definition ? await refusalOfTool(probedPlan, own, place) : undefined;
  if (!refusal) return;
  throw new SandboxFailure(
    `${language.name} may not be able to ${own.step} a sound program here (${quoted(refusal)}). ` +
      `${remedyForAddedLanguage(language.id, { ...own, output: refusal })}, and grade again.`,
  );
}
