import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { CourseError } from "../common/errors.ts";
import { isFile, isFolder, shownPath } from "../common/files.ts";
import { byCodeUnits } from "../common/order.ts";
import { findProgram, readProgram } from "../programs/files.ts";
import {
  isClutter,
  isHeader,
  isSource,
  nameKey,
  stemOf,
  withRealEnding,
} from "../programs/names.ts";
import type { ProgramSource, SourceEndings } from "../programs/program.ts";
import { walkFolder } from "../programs/walk.ts";
import type { BuildRules, ExternalTool, Judging, Problem, ProblemName, Tool } from "./course.ts";
import type { ProblemSettings, ToolSettings } from "./settings.ts";

/** Where a problem lies, and how its programs are read. */
export interface Place {
  root: string;
  folder: string;
  endings: SourceEndings;
  encoding: string | undefined;
}

/** What decides which files belong to a reference. */
type BuiltBy = Omit<ProblemName, "id" | "aliases">;

function readTool(path: string, { root, endings, encoding }: Place, built?: BuiltBy): Tool {
  const file = shownPath(path);
  try {
    return { file, source: readProgram(findProgram(path, endings, { root, ...built }), encoding) };
  } catch (error) {
    if (!(error instanceof CourseError)) throw error;
    throw new CourseError(...error.faults.map((fault) => ({ ...fault, file })));
  }
}

export function readFunctionTool(name: string, place: Place): Tool | undefined {
  const path = [".ts", ".mts", ".js", ".mjs"]
    .map((ending) => join(place.folder, name + ending))
    .find(isFile);
  return path ? readTool(path, place) : undefined;
}

const readExternal = ({ program, ...settings }: ToolSettings, place: Place): ExternalTool => ({
  ...readTool(resolve(place.folder, program.replaceAll("\\", "/")), place),
  ...settings,
});

export function readValidators(
  { validator }: ProblemSettings,
  place: Place,
): Problem["validators"] {
  const external = validator && readExternal(validator, place);
  const own = readFunctionTool("validator", place);
  // The program that the key names may itself be called validator.ts.
  return [...(own && own.file !== external?.file ? [own] : []), ...(external ? [external] : [])];
}

export function readJudging(settings: ProblemSettings, place: Place): Judging {
  const { compare: mode = "lines", floatTolerance, interactor } = settings;
  const refuse = (cause: string, remedy: string): CourseError =>
    new CourseError({ file: shownPath(join(place.folder, "problem.yaml")), cause, remedy });
  const checker = settings.checker && readExternal(settings.checker, place);
  if (interactor) {
    if (checker && interactor.protocol === "kattis")
      throw refuse("a Kattis interactor is its own checker", "Remove `checker`.");
    return { kind: "interactive", checker: readExternal(interactor, place), logChecker: checker };
  }
  if (checker) return { kind: "program", checker };
  const checkerFunction = readFunctionTool("checker", place);
  if (checkerFunction) return { kind: "function", checker: checkerFunction };
  if (mode === "exact" && floatTolerance !== undefined) {
    throw refuse("`compare: exact` allows no floatTolerance", "Remove one of them.");
  }
  return { kind: "compare", comparison: { mode, floatTolerance, ignoreCase: settings.ignoreCase } };
}

/** Stored courses may keep such a file beside their reference, and must go on opening. */
const SECOND_CHOICE_ENDING = /\.(go|rs|ipynb)(\.txt)?$/i;

/** What in reference/ is named for the problem: exactly, or else but for case and separators. */
function referenceNames(id: string, { root, endings }: Place, built: BuiltBy): string[] {
  const folder = join(root, "reference");
  const programs = (isFolder(folder) ? readdirSync(folder) : [])
    .filter((name) => !isClutter(name))
    .flatMap((name) => {
      if (isFolder(join(folder, name))) return [{ name, stem: name }];
      const real = withRealEnding(name, endings);
      const isProgram = isSource(real, endings) || (built.takesFunctions && isHeader(real));
      return isProgram ? [{ name, stem: stemOf(real) }] : [];
    });
  const isOtherProblem = (stem: string): boolean => isFolder(join(root, "cases", stem));
  const named = programs.filter(
    ({ stem }) => stem === id || (nameKey(stem) === nameKey(id) && !isOtherProblem(stem)),
  );
  // A header is the reference only where it stands alone.
  const sources = named.filter(({ name }) => !isHeader(withRealEnding(name, endings)));
  const alike = sources.length > 0 ? sources : named;
  const exact = alike.filter(({ stem }) => stem === id);
  const names = (exact.length > 0 ? exact : alike).map(({ name }) => name);
  const preferred = names.filter((name) => !SECOND_CHOICE_ENDING.test(name));
  return preferred.length > 0 ? preferred : names;
}

export function readReference(id: string, place: Place, built: BuiltBy): Tool | undefined {
  const folder = join(place.root, "reference");
  const names = referenceNames(id, place, built);
  if (names.length > 1) {
    const cause = `${id} has several references: ${names.join(", ")}`;
    throw new CourseError({ file: shownPath(folder), cause, remedy: "Keep one." });
  }
  return names[0] ? readTool(join(folder, names[0]), place, built) : undefined;
}

function readDriver(folder: string, encoding: string | undefined): ProgramSource["files"] {
  const files = (walkFolder(folder) ?? []).sort((a, b) => byCodeUnits(a.name, b.name));
  try {
    return readProgram({ files }, encoding).files;
  } catch (error) {
    if (!(error instanceof CourseError)) throw error;
    const faults = error.faults.map(({ file, cause }) => ({
      file: shownPath(folder),
      cause: `${file} ${cause}`,
      remedy: "Keep only the driver's source files in this folder.",
    }));
    throw new CourseError(...faults);
  }
}

/** By the names of the folders in driver/. */
export function readDrivers({ folder, encoding }: Place): BuildRules["drivers"] {
  const home = join(folder, "driver");
  const languages = (isFolder(home) ? readdirSync(home) : []).filter(
    (name) => !isClutter(name) && isFolder(join(home, name)),
  );
  return Object.fromEntries(
    languages.map((name) => [name, readDriver(join(home, name), encoding)]),
  );
}
