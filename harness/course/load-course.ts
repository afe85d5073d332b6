import { readdirSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { CourseError, codeOf, collectFaults, type Fault } from "../common/errors.ts";
import { isFolder, shownPath, statIfPresent } from "../common/files.ts";
import { naturally } from "../common/order.ts";
import { suggest } from "../common/words.ts";
import { isClutter } from "../programs/names.ts";
import type { SourceEndings } from "../programs/program.ts";
import { storedCaseFaults } from "./case-faults.ts";
import { brokenLink } from "./case-folder.ts";
import type { Course, Problem } from "./course.ts";
import { languageIds, overriding, withLanguageIds } from "./language-settings.ts";
import { loadProblem } from "./load-problem.ts";
import { programNeedsOf } from "./program-needs.ts";
import { courseSettingsSchema } from "./settings.ts";
import { readSettings } from "./settings-file.ts";
import { problemsAskedFor, termOf } from "./term.ts";

/** What a problem in another format takes from the course around it. */
export interface PackageSurroundings {
  endings: SourceEndings;
  /** Compiler flags, by language id. */
  flags: Record<string, string[]>;
  /** The reader adds its own. */
  warnings: string[];
}

export interface LoadOptions {
  /** Reads a problem folder that is in another format. Undefined for a folder that is not. */
  readPackage?(folder: string, course: PackageSurroundings): Problem | undefined;
  /** The endings of the built-in languages together with the course's own. */
  endingsWith(languages: Course["languages"]): SourceEndings;
  /** Outranks the one in course.yaml. */
  encoding?: string | undefined;
  /** The ids of the problems to take. Faults in the others do not count. By default, all. */
  problems?: readonly string[] | undefined;
  /** Take only this assignment's problems. */
  assignment?: string | undefined;
}

function problemFolders(root: string): string[] {
  const cases = join(root, "cases");
  const names = isFolder(cases) ? readdirSync(cases).filter((name) => !isClutter(name)) : [];
  return names
    .sort(naturally)
    .map((name) => join(cases, name))
    .filter((path) => statIfPresent(path)?.isDirectory() ?? true);
}

async function unlessUnreadable<T>(step: () => Promise<T>): Promise<T> {
  try {
    return await step();
  } catch (error) {
    const { path } = error as NodeJS.ErrnoException;
    if (!path) throw error;
    throw new CourseError({
      file: shownPath(path),
      cause: `cannot be read (${codeOf(error)})`,
      remedy: "Check that it exists and may be read.",
    });
  }
}

/**
 * The problems that could be read, and the faults of the rest, for a caller that goes on to look
 * for more.
 */
export async function inspectCourse(
  path: string,
  options: LoadOptions,
): Promise<{ course: Course; faults: Fault[] }> {
  const root = resolve(path);
  if (!isFolder(root)) {
    throw new CourseError({
      file: shownPath(root),
      cause: "is not a folder",
      remedy: "Give a course folder, or make one with `casejudge init`.",
    });
  }
  const faults: Fault[] = [];
  const warnings: string[] = [];
  const {
    title,
    languages,
    encoding: ownEncoding,
    timeZone,
    latePenalty,
    groupSize,
    assignments,
    defaults = {},
    ...topLevel
  } = await unlessUnreadable(async () =>
    readSettings(root, "course", courseSettingsSchema, faults, {
      encoding: options.encoding,
      warnings,
    }),
  );
  const encoding = options.encoding ?? ownEncoding;
  const endings = options.endingsWith(languages);
  const idOf = languageIds(endings, join(root, "course.yaml"), faults);
  const shared = overriding(withLanguageIds(topLevel, idOf), withLanguageIds(defaults, idOf));

  async function load(folder: string): Promise<Problem> {
    if (!isFolder(folder)) throw new CourseError(brokenLink(folder));
    const flags = shared.flags ?? {};
    const fromPackage = options.readPackage?.(folder, { endings, flags, warnings });
    if (fromPackage) return fromPackage;
    const own: Fault[] = [];
    const problem = await loadProblem({ root, folder, endings, encoding }, shared, own, warnings);
    // A generator's cases are known only once it has run.
    const mayLackCases = problem.generator || (own.length > 0 && problem.cases.length === 0);
    if (!mayLackCases) own.push(...storedCaseFaults(problem));
    if (own.length > 0) throw new CourseError(...own);
    return problem;
  }

  const folders = await unlessUnreadable(async () => problemFolders(root));
  if (folders.length === 0) {
    faults.push({
      file: shownPath(join(root, "cases")),
      cause: "there are no problems here",
      remedy:
        "Give a course folder, add cases/<problem>/ with .in and .out files, " +
        "or start with `casejudge init DIR`.",
    });
  }
  const ids = folders.map((folder) => basename(folder));
  const termSettings = { timeZone, latePenalty, groupSize, assignments };
  const term = termOf(termSettings, ids, shownPath(join(root, "course.yaml")), faults);
  const wanted = problemsAskedFor(options, term, ids, faults);
  for (const id of ids.length > 0 ? wanted.filter((wantedId) => !ids.includes(wantedId)) : []) {
    faults.push({
      file: "--problem",
      cause: `there is no problem "${id}"`,
      remedy: suggest(id, ids),
    });
  }
  const problems: Problem[] = [];
  const names: Course["names"] = [];
  for (const folder of folders) {
    const isWanted = wanted.includes(basename(folder));
    const problem = await collectFaults(isWanted ? faults : [], () =>
      unlessUnreadable(() => load(folder)),
    );
    names.push({
      id: basename(folder),
      aliases: problem?.aliases ?? [],
      ...(problem && programNeedsOf(problem)),
    });
    if (problem && isWanted) problems.push(problem);
  }
  return {
    course: {
      root,
      title: title ?? basename(root),
      languages,
      encoding,
      term,
      problems,
      names,
      warnings,
    },
    faults,
  };
}
