// Reports what a package holds to bear on grading, under a name or in a place that is not read.

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { isFolder, shownPath } from "../../common/files.ts";
import { DOMJUDGE_SETTINGS } from "../../course/time-limit-file.ts";
import { isSettingsFile } from "../../course/unread-files.ts";
import { toolNamedBy } from "../../course/unread-tools.ts";
import { isClutter, isHeader, isSource } from "../../programs/names.ts";
import { entriesOf } from "./entries.ts";
import { packageError } from "./faults.ts";
import { programsIn } from "./programs.ts";
import type { PackageContext } from "./types.ts";

const READ_FOLDERS = [
  "input_validators",
  "input_format_validators",
  "output_validator",
  "output_validators",
];
/** Near misses of the format's own folders, and the folders of casejudge's own format. */
const GRADING_FOLDER =
  /^((in|out)put.*(valid|check).*|validators?|checkers?|interactor|drivers?|includes)$/i;

function bearsOnGrading(name: string, { folder, endings }: PackageContext): boolean {
  if (isClutter(name)) return false;
  if (isFolder(join(folder, name)))
    return GRADING_FOLDER.test(name) && !READ_FOLDERS.includes(name);
  if (isSettingsFile(name)) return name !== "problem.yaml" && name !== DOMJUDGE_SETTINGS;
  const tool = toolNamedBy(name, endings);
  return tool !== undefined && tool.role !== "generator";
}

/** Looks at all but data/, whose reader does the same. */
export function reportUnreadParts(context: PackageContext): void {
  const { folder, warnings } = context;
  for (const name of readdirSync(folder).filter((found) => bearsOnGrading(found, context))) {
    const file = shownPath(join(folder, name));
    warnings.push(`${file} is ignored: the package format has no such part.`);
  }
  for (const entry of programsIn(join(folder, "submissions"), context)) {
    if (!entry.isFolder && entry.name !== "submissions.yaml")
      warnings.push(`${shownPath(entry.path)} is ignored. Put it in a folder such as accepted/.`);
  }
  const [loose] = entriesOf(join(folder, "include"), context).filter(
    (entry) => !entry.isFolder && (isHeader(entry.name) || isSource(entry.name, context.endings)),
  );
  if (loose) {
    const remedy = "Move it to include/<language>/ or include/default/.";
    throw packageError(loose.path, "would be added to no submission", remedy);
  }
}
