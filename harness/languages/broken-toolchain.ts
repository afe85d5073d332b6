// Whose fault is a failed build or a crash? The toolchain's, if a sound program fails too.
import { existsSync } from "node:fs";
import { isWithin } from "../common/files.ts";
import { SandboxFailure } from "../sandbox/runner.ts";
import type { Language, SourceFile } from "./language.ts";
import type { BuildPlan } from "./plan.ts";
import { type ProbePlace, type ProbeResult, probe, type StepFailure } from "./probe.ts";
import { probeName, soundSourceOf, sourceOf } from "./probe-source.ts";
import { absolutePathsIn, quoted, refusalsIn, withoutParticulars } from "./tool-output.ts";

const NONSENSE = "\n\n) ] } not a program { [ (\n";
/** Where software is installed. A program that is refused something here asked for a library. */
const SOFTWARE_FOLDERS = ["/usr", "/opt", "/snap"];

const failureAt = (step: StepFailure["step"], result: ProbeResult): StepFailure | undefined =>
  typeof result === "object" && result.step === step ? result : undefined;

/** Whether the program failed as the probe did. */
function failedAlike(own: StepFailure, probed: StepFailure, plan: BuildPlan): boolean {
  const { language, source } = plan;
  const names = [
    ...source.files.map(({ name }) => name),
    language.likelySoundProgram?.name ?? probeName(language),
    probeName(language),
  ];
  const complaint = withoutParticulars(probed.cause, names).replace(/^(:0)+:? /, "");
  if (!probed.output.trim()) return !own.output.trim() && own.cause === probed.cause;
  return withoutParticulars(own.output, names).includes(complaint);
}

function remedyForAddedLanguage({ id }: Language, { step, output }: StepFailure): string {
  const place = `In languages.${id} of course.yaml`;
  const refusals = refusalsIn(output);
  const closedPath = refusals.flatMap(absolutePathsIn).findLast((path) => existsSync(path));
  const nameTheTool = "name the real tool (not a version manager's stand-in)";
  if (step === "run" && refusals.some((line) => /fork|spawn/i.test(line)))
    return `${place}, set processes: true`;
  if (refusals.length === 0)
    return `${place}, correct the ${step} command, and ${nameTheTool}. If it is right, give an example`;
  if (closedPath && refusals.some((line) => /denied|EACCES/i.test(line)))
    return `${place}, ${nameTheTool}, or add the folder of ${closedPath} to readable`;
  return (
    `The sandbox refuses something that this tool does. ${place}, turn that off with an option ` +
    "or in env; or pass --sandbox off, if you trust the programs"
  );
}

function blameToolchain({ language }: BuildPlan, failure: StepFailure, remedy?: string): never {
  const usualRemedy = language.definition
    ? remedyForAddedLanguage(language, failure)
    : "Repair its installation, or put another first on PATH";
  const { step, output, cause } = failure;
  const said = quoted(refusalsIn(output)[0] ?? (step === "run" && output ? output : cause));
  throw new SandboxFailure(
    `${language.name} cannot ${step} any program here (${said}). ` +
      `${remedy ?? usualRemedy}, and grade again.`,
  );
}

/** `evidence` probes a plan, and gives a failure that the toolchain or the flags must answer for. */
async function blameToolchainOrFlags(
  plan: BuildPlan,
  own: StepFailure,
  evidence: (plan: BuildPlan) => Promise<StepFailure | undefined>,
): Promise<void> {
  const withFlags = await evidence(plan);
  if (!withFlags) return;
  const withoutFlags = await evidence({ ...plan, flags: [] });
  if (withoutFlags) blameToolchain(plan, withoutFlags);
  // Sound flags may need a driver's files, which the probe lacks.
  if (own.step === "run" || failedAlike(own, withFlags, plan)) {
    const remedy = `Correct the course's flags for ${plan.language.id} (${plan.flags.join(" ")})`;
    blameToolchain(plan, withFlags, remedy);
  }
}

/**
 * Where no program is known to be sound, a probe that fails proves nothing by itself. It counts
 * if the student's program failed alike, or if the sandbox refused the tool something.
 */
async function evidenceWithoutSoundProgram(
  plan: BuildPlan,
  own: StepFailure,
  place: ProbePlace,
): Promise<StepFailure | undefined> {
  const { language } = plan;
  const failureOf = async (file: SourceFile): Promise<StepFailure | undefined> =>
    failureAt(own.step, await probe(plan, sourceOf(file), place));
  const name = probeName(language);
  const probed = await failureOf(language.likelySoundProgram ?? { name, text: "" });
  if (!probed) return undefined;
  if (refusalsIn(probed.output).length > 0) return probed;
  if (!failedAlike(own, probed, plan)) return undefined;
  if (language.likelySoundProgram) return probed;
  // An empty source may be as wrong as the student's. But a tool that says the very same of
  // nonsense has read neither.
  const onNonsense = await failureOf({ name, text: NONSENSE });
  const [first, second] = [probed, onNonsense].map((failure) =>
    withoutParticulars(failure?.output ?? "", []),
  );
  return first && first === second ? probed : undefined;
}

/** A probe uses little of a language, so the student's program may be the first to be refused. */
async function failIfToolWasRefused(
  plan: BuildPlan,
  own: StepFailure,
  place: ProbePlace,
): Promise<void> {
  const { language } = plan;
  const refusals = refusalsIn(own.output);
  const isSoftware = (path: string): boolean =>
    SOFTWARE_FOLDERS.some((folder) => isWithin(folder, path)) &&
    !plan.toolchain.access.some((open) => isWithin(open, path));
  let refusal = refusals.find((line) => absolutePathsIn(line).some(isSoftware));
  if (!refusal && refusals.length > 0) {
    const file = language.likelySoundProgram ?? { name: probeName(language), text: "" };
    const result = await probe(plan, soundSourceOf(language) ?? sourceOf(file), place);
    const isStepProven =
      result === "passed" || (own.step === "build" && !failureAt("build", result));
    if (!isStepProven) refusal = refusals[0];
  }
  if (!refusal) return;
  throw new SandboxFailure(
    `${language.name} may not be able to ${own.step} a sound program here (${quoted(refusal)}). ` +
      `${remedyForAddedLanguage(language, { ...own, output: refusal })}, and grade again.`,
  );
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
  if (source) {
    await blameToolchainOrFlags({ ...plan, toolchain }, own, async (probed) =>
      failureAt(own.step, await probe(probed, source, place)),
    );
  } else if (language.definition) {
    await blameToolchainOrFlags(plan, own, (probed) =>
      evidenceWithoutSoundProgram(probed, own, place),
    );
  }
  if (language.definition) await failIfToolWasRefused(plan, own, place);
}
