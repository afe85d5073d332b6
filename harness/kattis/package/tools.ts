import { join } from "node:path";
import { isFolder, shownPath } from "../../common/files.ts";
import { KIB } from "../../common/units.ts";
import type { ExternalTool, Judging } from "../../course/course.ts";
import type { ProgramSource } from "../../programs/program.ts";
import { type Entry, entriesOf } from "./entries.ts";
import { mapAll, packageError, unsupported } from "./faults.ts";
import type { Metadata } from "./metadata.ts";
import { programsIn, readPackageTool } from "./programs.ts";
import type { PackageContext } from "./types.ts";

function toolOf({ path }: Entry, source: ProgramSource, { limits }: Metadata): ExternalTool {
  const needs = {
    timeLimitMs: (limits.validation_time ?? 60) * 1000,
    memoryLimitKiB: (limits.validation_memory ?? 2048) * KIB,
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

function outputValidators(context: PackageContext): Entry[] {
  const several = programsIn(join(context.folder, "output_validators"), context);
  const path = join(context.folder, "output_validator");
  const [first, ...rest] = entriesOf(path, context);
  if (!first) return several;
  // Drafts of the format had the program one folder further down.
  return [
    first.isFolder && rest.length === 0
      ? first
      : { name: "output_validator", path, isFolder: true },
    ...several,
  ];
}

export function readJudging(metadata: Metadata, context: PackageContext): Judging {
  const { traits, version } = metadata;
  const settings = join(context.folder, "problem.yaml");
  const statics = join(context.folder, "static_validator");
  if (isFolder(statics)) throw unsupported(statics, "static validators");
  const [program, second] = outputValidators(context);
  if (!program) {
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
