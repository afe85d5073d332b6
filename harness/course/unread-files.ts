// Finds what lies in a problem's folder to bear on grading, and is not read: the tools, settings
// and case files of other judges, and our own under a wrong name or in a wrong place. They are
// known by their names. What would make grades wrong is a fault, and the rest is a warning.

import { readdirSync } from "node:fs";
import { join, posix, resolve } from "node:path";
import { CourseError, type Fault } from "../common/errors.ts";
import { isFolder, isWithin, shownPath } from "../common/files.ts";
import { KIB, showSize, showTime } from "../common/units.ts";
import { listed } from "../common/words.ts";
import { isClutter, isHeader, isSource, withoutEnding } from "../programs/names.ts";
import type { SourceEndings } from "../programs/program.ts";
import { type ClaimedPaths, listCaseFolder } from "./case-folder.ts";
import { caseRoles } from "./case-names.ts";
import type { Problem, Tool } from "./course.ts";
import { DOMJUDGE_SETTINGS, serverProgramFaults } from "./time-limit-file.ts";
import {
  lacksRole,
  type NamedTool,
  remedyForTool,
  type ToolRole,
  toolNamedBy,
} from "./unread-tools.ts";
import { readYamlData } from "./yaml.ts";

interface Report {
  faults: Fault[];
  warnings: string[];
}

const OWN_FILE = /^((problem|cases)\.ya?ml(\.txt)?|statement\.md)$/i;
const SETTINGS_FILES = [
  /\.ya?ml(\.txt)?$/i,
  /^(problem|config|task|tests|limits|autograding)\.(xml|json|toml|ini|conf|cfg)$/i,
  /^domjudge-problem\./i,
  /^(time|memory)[_-]?limit(\.\w+)?$/i,
];
const CASE_WORD = /(^|[^a-z])(in|out|ans|(input|output|answer)s?|expected)([^a-z]|$)/i;
const ARCHIVE = /\.(zip|7z|rar|tar|t?gz|xz)$/i;
const DOCUMENT = /\.(md|tex|html?|pdf|docx?|desc|png|jpe?g|gif|svg)$|(^|\/)readme[^/]*$/i;

export const isSettingsFile = (file: string): boolean =>
  SETTINGS_FILES.some((pattern) => pattern.test(posix.basename(file)));

function toolsOf({ judging, validators, generator }: Problem): Tool[] {
  const checker = judging.kind === "compare" ? undefined : judging.checker;
  const logChecker = judging.kind === "interactive" ? judging.logChecker : undefined;
  return [checker, logChecker, generator, ...validators].flatMap((tool) => tool ?? []);
}

/** A copy under the same name counts too: packages from Polygon hold their checker twice. */
const isPartOf = ({ file, source }: Tool, path: string): boolean =>
  isWithin(resolve(file), path) ||
  source.files.some(({ name }) => posix.basename(name) === posix.basename(path));

/** Those that lie in driver/ itself, and so in no language's folder. */
function looseDriverFiles(folder: string): string[] {
  const home = join(folder, "driver");
  return (isFolder(home) ? readdirSync(home) : [])
    .filter((name) => !isClutter(name) && !isFolder(join(home, name)))
    .map((name) => `driver/${name}`);
}

function reportTool(problem: Problem, tool: NamedTool, { faults, warnings }: Report): void {
  const file = shownPath(join(problem.folder, tool.path));
  const remedy = remedyForTool(tool);
  const isLacking = lacksRole(problem, tool.role);
  if (tool.role === "driver") {
    const cause = "holds a driver that is not used";
    if (isLacking) faults.push({ file, cause, remedy });
    else warnings.push(`${file} ${cause}. ${remedy}`);
  } else if (isLacking && !tool.isDoubtful)
    faults.push({ file, cause: "problem.yaml does not say how to run it", remedy });
  else if (isLacking || tool.role === "validator" || tool.role === "generator")
    warnings.push(`${file} is not run. ${remedy}`);
  else if (!tool.isDoubtful)
    warnings.push(`${file} is not run, since the problem has another ${tool.role}.`);
}

/** The tools that another judge's YAML file asks for, as Hydro's and DMOJ's do. */
function rolesInSettings(path: string): ToolRole[] {
  if (!/\.ya?ml$/i.test(path)) return [];
  try {
    const { checker, interactor, interactive } = readYamlData(path) as Record<string, unknown>;
    if (interactor || interactive) return ["interactor"];
    return checker && checker !== "standard" && checker !== "default" ? ["checker"] : [];
  } catch (error) {
    // Whatever it holds, it gets the warning for settings that are not read.
    if (error instanceof CourseError) return [];
    throw error;
  }
}

function reportSettings(problem: Problem, name: string, { faults, warnings }: Report): void {
  const path = join(problem.folder, name);
  const file = shownPath(path);
  const remedy = "Put what it sets into the problem's own problem.yaml, and remove it.";
  const lacking = rolesInSettings(path).find((role) => lacksRole(problem, role));
  const limits = `${showTime(problem.timeLimitMs)} and ${showSize(problem.memoryLimitKiB * KIB)}`;
  if (lacking) faults.push({ file, cause: `is not read, but names the ${lacking}`, remedy });
  else warnings.push(`${file} is not read, and the limits are ${limits}. ${remedy}`);
}

/** `caseStems` are the paths of the case files without their endings. */
function looksLikeCaseFile(file: string, caseStems: Set<string>, endings: SourceEndings): boolean {
  if (isSource(file, endings) || isHeader(file) || DOCUMENT.test(file)) return false;
  return caseStems.has(withoutEnding(file)) || CASE_WORD.test(file) || ARCHIVE.test(file);
}

/** Adds to `report`. Call it only if the problem's `judging` could be read. */
export function reportUnreadFiles(
  problem: Problem,
  endings: SourceEndings,
  report: Report,
  claimed?: ClaimedPaths,
): void {
  const { folder } = problem;
  const { files } = listCaseFolder(folder, claimed);
  const caseFiles = caseRoles(files);
  const tools = toolsOf(problem);
  const unread = [...files, ...looseDriverFiles(folder)]
    .filter((file) => !caseFiles.has(file) && !OWN_FILE.test(file) && file !== DOMJUDGE_SETTINGS)
    .filter((file) => !tools.some((tool) => isPartOf(tool, join(folder, file))));

  const namedTools = unread.flatMap((file) => toolNamedBy(file, endings) ?? []);
  for (const tool of new Map(namedTools.map((named) => [named.path, named])).values())
    reportTool(problem, tool, report);

  for (const file of unread.filter(isSettingsFile)) reportSettings(problem, file, report);
  if (lacksRole(problem, "checker")) report.faults.push(...serverProgramFaults(folder));

  const caseStems = new Set([...caseFiles.keys()].map(withoutEnding));
  const strays = unread.filter(
    (file) => !isSettingsFile(file) && looksLikeCaseFile(file, caseStems, endings),
  );
  if (strays.length === 0) return;
  report.warnings.push(
    `${shownPath(folder)} has files that no case reads: ${listed(strays)}. ` +
      "A case is NAME.in with NAME.out, unzipped; cases.yaml gives arguments and files.",
  );
}
