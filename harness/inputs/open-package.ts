import { basename, dirname, join, resolve } from "node:path";
import { CourseError, type Fault } from "../common/errors.ts";
import { isFile, isFolder, shownPath } from "../common/files.ts";
import { suggest } from "../common/words.ts";
import { languageIds, overriding, withLanguageIds } from "../course/language-settings.ts";
import { courseSettingsSchema } from "../course/settings.ts";
import { readSettings } from "../course/settings-file.ts";
import { loadKattisPackage } from "../kattis/package/package.ts";
import { Languages } from "../languages/languages.ts";
import type { OpenedCourse } from "./open-course.ts";
import type { CourseOptions } from "./options.ts";

/** The course that a problem's folder lies in, if it lies in one. */
export const courseAround = (folder: string): string | undefined =>
  basename(dirname(folder)) === "cases" ? dirname(dirname(folder)) : undefined;

export function refuseArchive(path: string): void {
  if (!isFile(path) || !/\.(zip|kpp)$/i.test(path)) return;
  throw new CourseError({
    file: shownPath(path),
    cause: "is an archive",
    remedy: "Unzip it, and give its folder.",
  });
}

/**
 * A Kattis package as a course of one problem. Of course.yaml it takes only the added languages and
 * the compiler flags.
 */
export function openPackage(
  root: string,
  options: CourseOptions & { course?: string | undefined },
): OpenedCourse {
  const home = resolve(options.course ?? courseAround(root) ?? ".");
  if (!isFolder(home))
    throw new CourseError({
      file: "--course",
      cause: `${shownPath(home)} is not a folder`,
      remedy: "Give the folder of a course.yaml.",
    });
  const faults: Fault[] = [];
  const {
    languages: added,
    flags,
    defaults = {},
  } = readSettings(home, "course", courseSettingsSchema, faults);
  const languages = new Languages(added);
  const { endings } = languages;
  const idOf = languageIds(endings, join(home, "course.yaml"), faults);
  const shared = overriding(withLanguageIds({ flags }, idOf), withLanguageIds(defaults, idOf));
  const warnings: string[] = [];
  const surroundings = { endings, flags: shared.flags ?? {}, warnings };
  const { problem, details } = loadKattisPackage(root, surroundings);
  const { id, title } = problem;
  for (const other of options.problems?.filter((wanted) => wanted !== id) ?? [])
    faults.push({
      file: "--problem",
      cause: `there is no problem "${other}"`,
      remedy: suggest(other, [id]),
    });
  const course = {
    root,
    title,
    languages: added,
    problems: [problem],
    names: [{ id, aliases: [] }],
    warnings,
  };
  return { course, faults, languages, packages: new Map([[id, details]]) };
}
