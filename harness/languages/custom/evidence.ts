// In a language that a course adds, no program is known to be sound, so a probe that fails proves
// nothing by itself. The tool is to blame if it fails in one way whatever program it is given, or
// if the sandbox refused it something that it needs.
import { isWithin } from "../../common/files.ts";
import type { Language, Source } from "../language.ts";
import type { BuildPlan } from "../plan.ts";
import {
  failedAlike,
  failureAt,
  type ProbePlace,
  probe,
  probeWithoutBuild,
  type StepFailure,
} from "../probe.ts";
import { probeName, soundSourceOf, sourceOf } from "../probe-source.ts";
import { absolutePathsIn, refusalsIn, withoutParticulars } from "../tool-output.ts";

const NONSENSE = "\n\n) ] } not a program { [ (\n";
/** A program that is refused something in these asked for an installed library. */
const SOFTWARE_FOLDERS = ["/usr", "/opt", "/snap"];

/** In most languages that are not compiled, an empty file is a sound program. */
const likeliestSoundSource = (language: Language): Source =>
  soundSourceOf(language) ??
  sourceOf(language.likelySoundProgram ?? { name: probeName(language), text: "" });

function saidTheSame(first: StepFailure, second: StepFailure | undefined): boolean {
  const said = withoutParticulars(first.output, []);
  return said !== "" && said === withoutParticulars(second?.output ?? "", []);
}

/** The failure of a probe that shows the tool to be broken at the step where `own` failed. */
export async function evidenceWithoutSoundProgram(
  plan: BuildPlan,
  own: StepFailure,
  place: ProbePlace,
): Promise<StepFailure | undefined> {
  const { language } = plan;
  const source = likeliestSoundSource(language);
  const result = await probe(plan, source, place);
  if (own.step === "run" && failureAt("build", result)) {
    // There is no program to run. But a runtime that dies as it starts does so without one.
    const unbuilt = failureAt("run", await probeWithoutBuild(plan, source, place));
    return saidTheSame(own, unbuilt) ? unbuilt : undefined;
  }
  const probed = failureAt(own.step, result);
  if (!probed) return undefined;
  if (refusalsIn(probed.output).length > 0) return probed;
  if (!failedAlike(own, probed, plan)) return undefined;
  if (language.likelySoundProgram) return probed;
  // An empty source may be as wrong as the student's. But a tool that says the very same of
  // nonsense has read neither.
  const nonsense = sourceOf({ name: source.entry, text: NONSENSE });
  const onNonsense = failureAt(own.step, await probe(plan, nonsense, place));
  return saidTheSame(probed, onNonsense) ? probed : undefined;
}

/**
 * The line of `own` that tells of a refusal which may not be the program's doing. A probe uses
 * little of a language, so the student's program may be the first to meet one.
 */
export async function refusalOfTool(
  plan: BuildPlan,
  own: StepFailure,
  place: ProbePlace,
): Promise<string | undefined> {
  const refusals = refusalsIn(own.output);
  if (refusals.length === 0) return undefined;
  const isClosedSoftware = (path: string): boolean =>
    SOFTWARE_FOLDERS.some((folder) => isWithin(folder, path)) &&
    !plan.toolchain.access.some((open) => isWithin(open, path));
  const ofLibrary = refusals.find((line) => absolutePathsIn(line).some(isClosedSoftware));
  if (ofLibrary) return ofLibrary;
  const result = await probe(plan, likeliestSoundSource(plan.language), place);
  const isStepProven = own.step === "build" ? !failureAt("build", result) : result === "passed";
  return isStepProven ? undefined : refusals[0];
}
