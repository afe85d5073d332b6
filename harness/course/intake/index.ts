import { readdirSync } from "node:fs";
import { join } from "node:path";
import { CourseError } from "../../common/errors.ts";
import { isFolder, shownPath } from "../../common/files.ts";
import { naturally } from "../../common/order.ts";
import { isClutter } from "../program-names.ts";
import { walkFolder } from "../program-walk.ts";
import { matchWork } from "./match.ts";
import { nameMatcher } from "./problem-names.ts";
import type { ClassOptions, Intake } from "./types.ts";

export type { ClassOptions, Handin, Intake, Student } from "./types.ts";

/** Who handed in what, from a folder of students. */
export async function readClass({ path, problems, endings }: ClassOptions): Promise<Intake> {
  if (!isFolder(path)) {
    throw new CourseError({ file: shownPath(path), cause: "is not a folder", remedy: "Give one with --submissions." });
  }
  const matching = { problems: problems.map(({ id }) => id), names: nameMatcher(problems), endings };
  const students = readdirSync(path, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && !isClutter(entry.name))
    .map(({ name }) => matchWork({ id: name, files: walkFolder(join(path, name)) ?? [], notes: [] }, matching))
    .sort((a, b) => naturally(a.id, b.id));
  return { layout: "folders", students, warnings: [] };
}
