import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { CourseError } from "../common/errors.ts";
import { isFile, isFolder, shownPath } from "../common/files.ts";
import { findProgram, readProgram } from "../programs/files.ts";
import { isClutter, isSource, nameKey, stemOf, withRealEnding } from "../programs/names.ts";
import type { SourceEndings } from "../programs/program.ts";
import { walkFolder } from "../programs/walk.ts";
import type { BuildRules, ExternalTool, Judging, Problem, Tool } from "./course.ts";
import type { ProblemSettings, ToolSettings } from "./settings.ts";

/** Where a problem lies, and how its programs are read. */
export interface Place {
  root: string;
  folder: string;
  endings: SourceEndings;
  encoding: string | undefined;
}

function readTool(path: string, { root, endings, encoding }: Place): Tool {
  const file = shownPath(path);
  try {
    return { file, source: readProgram(findProgram(path, endings, { root }), encoding) };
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

export function readReference(id: string, place: Place): Tool | undefined {
  const folder = join(place.root, "reference");
  const all = (isFolder(folder) ? readdirSync(folder) : [])
    .filter((name) => !isClutter(name))
    .flatMap((name) => {
      const real = withRealEnding(name, place.endings);
      if (isFolder(join(folder, name))) return [{ name, stem: name }];
      return isSource(real, place.endings) ? [{ name, stem: stemOf(real) }] : [];
    });
  const exact = all.filter(({ stem }) => stem === id);
  const found =
    exact.length > 0
      ? exact
      : all.filter(
          ({ stem }) => nameKey(stem) === nameKey(id) && !isFolder(join(place.root, "cases", stem)),
        );
  if (found.length < 2) return found[0] && readTool(join(folder, found[0].name), place);
  throw new CourseError({
    file: shownPath(folder),
    cause: `${id} has several references: ${found.map(({ name }) => name).join(", ")}`,
    remedy: "Keep one.",
  });
}

export function readDrivers({ folder, encoding }: Place): BuildRules["drivers"] {
  const home = join(folder, "driver");
  const languages = isFolder(home)
    ? readdirSync(home).filter((name) => !isClutter(name) && isFolder(join(home, name)))
    : [];
  return Object.fromEntries(
    languages.map((language) => {
      const files = (walkFolder(join(home, language)) ?? []).sort((a, b) =>
        a.name < b.name ? -1 : 1,
      );
      try {
        return [language, readProgram({ files }, encoding).files];
      } catch (error) {
        if (!(error instanceof CourseError)) throw error;
        const remedy = "Keep only the driver's source files in this folder.";
        throw new CourseError(
          ...error.faults.map(({ file, cause }) => ({
            file: shownPath(join(home, language)),
            cause: `${file} ${cause}`,
            remedy,
          })),
        );
      }
    }),
  );
}
