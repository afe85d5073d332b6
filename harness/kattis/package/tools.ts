import { join } from "node:path";
import { CourseError } from "../../common/errors.ts";
import { isFolder, shownPath } from "../../common/files.ts";
import { KIB } from "../../common/units.ts";
import type { ExternalTool, Judging } from "../../course/course.ts";
import { serverProgramFaults } from "../../course/time-limit-file.ts";
import type { ProgramSource } from "../../programs/program.ts";
import type { FolderEntry } from "./entries.ts";
import { mapAll, packageError, unsupported } from "./faults.ts";
import type { Metadata } from "./metadata.ts";
import { isProgram, programsIn, readPackageTool } from "./programs.ts";
import type { PackageContext } from "./types.ts";

const TYPICAL_VALIDATION_SECONDS = 60;
const TYPICAL_VALIDATION_MIB = 2048;

function toolOf({ path }: FolderEntry, source: ProgramSource, { limits }: Metadata): ExternalTool {
  const needs = {
    timeLimitMs: (limits.validation_time ?? TYPICAL_VALIDATION_SECONDS) * 1000,
    memoryLimitKiB: (limits.validation_memory ?? TYPICAL_VALIDATION_MIB) * KIB,
  };
  return { file: shownPath(path), source, protocol: "kattis", ...needs };
}

export function readInputValidators(
  metadata: Metadata,
  context: PackageContext,
): { validators: ExternalTool[]; skipsValidators: boolean } {
  const programs = ["input_validators", "input_format_validators"].flatMap((name) =>
    programsIn(join(context.folder, name), context),
  );
  const validators = mapAll(programs, (program) => {
    const read = readPackageTool(program, context);
    if ("source" in read) return [toolOf(program, read.source, metadata)];
    context.warnings.push(`${shownPath(program.path)} is skipped: ${read.skipped}.`);
    return [];
  }).flat();
  return { validators, skipsValidators: validators.length < programs.length };
}

/** Those of a legacy package. Beside a program, a file that is none does not count as a second. */
function legacyOutputValidators(context: PackageContext): FolderEntry[] {
  const found = programsIn(join(context.folder, "output_validators"), context);
  const programs = found.filter((entry) => isProgram(entry, context));
  if (programs.length === 0) return found;
  for (const { path } of found.filter((entry) => !programs.includes(entry)))
    context.warnings.push(`${shownPath(path)} is ignored: it is in no language of the format.`);
  return programs;
}

function outputValidators(context: PackageContext): FolderEntry[] {
  const legacy = legacyOutputValidators(context);
  const path = join(context.folder, "output_validator");
  const [first, ...rest] = programsIn(path, context);
  if (!first) return legacy;
  // Drafts of the format had the program one folder further down.
  const isNested = first.isFolder && rest.length === 0;
  return [isNested ? first : { name: "output_validator", path, isFolder: true }, ...legacy];
}

export function readJudging(metadata: Metadata, context: PackageContext): Judging {
  const { traits, version } = metadata;
  const settings = join(context.folder, "problem.yaml");
  const statics = join(context.folder, "static_validator");
  if (isFolder(statics)) throw unsupported(statics, "static validators");
  const [program, second] = outputValidators(context);
  if (!program) {
    const serverPrograms = serverProgramFaults(context.folder);
    if (serverPrograms.length > 0) throw new CourseError(...serverPrograms);
    if (!["custom", "interactive", "score"].some((trait) => traits.has(trait)))
      return { kind: "compare", comparison: { mode: "kattis" } };
    const folder = version === "legacy" ? "output_validators" : "output_validator";
    throw packageError(
      settings,
      "asks for an output validator, but the package has none",
      `Put it in ${folder}/.`,
    );
  }
  if (version === "legacy" && !traits.has("custom")) {
    const cause = `asks for the default validator, but the package has ${shownPath(program.path)}`;
    throw packageError(settings, cause, 'Add "validation: custom", or remove that program.');
  }
  if (second)
    throw unsupported(second.path, "several output validators", "Join them into one program.");
  const read = readPackageTool(program, context);
  if ("skipped" in read) {
    const remedy = "Give it as source in a language of the course; course.yaml can add one.";
    throw packageError(program.path, `cannot be run: ${read.skipped}`, remedy);
  }
  return {
    kind: traits.has("interactive") ? "interactive" : "program",
    checker: toolOf(program, read.source, metadata),
  };
}
