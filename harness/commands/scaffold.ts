import { lstatSync, readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { stringify } from "yaml";
import { type NewFiles, packagedFiles, writeNewFiles } from "../authoring/new-files.ts";
import { CourseError } from "../common/errors.ts";
import { isFile, isFolder, shownPath } from "../common/files.ts";
import { nameKey, stemOf } from "../programs/names.ts";

export interface Scaffolded {
  root: string;
  /** Paths inside the course. */
  written: string[];
  /** Files that the folder had already, and that a course can do without. */
  kept: string[];
}

/** A fresh repository often has these. */
const DISPENSABLE = [".gitignore", "README.md"];
const COURSE_PARTS = ["course.yaml", "course.yml", "cases", "reference", "submissions"];

const namesIn = (folder: string): string[] => (isFolder(folder) ? readdirSync(folder) : []);

// lstat, since a broken link is in the way too.
const isTaken = (path: string): boolean =>
  isFolder(path)
    ? namesIn(path).length > 0
    : lstatSync(path, { throwIfNoEntry: false }) !== undefined;

/** The folders of templates/problems. */
export type ProblemTemplate = "stdin" | "files" | "calls" | "unit-tests";

function problemFiles(id: string, template: ProblemTemplate): NewFiles {
  const title = id.replace(/[-_]+/g, " ").replace(/^./u, (first) => first.toUpperCase());
  return new Map(
    [...packagedFiles(`templates/problems/${template}`, "**")].map(([name, content]) => [
      name.replace(/^cases\//, `cases/${id}/`).replace(/^reference/, `reference/${id}`),
      name === "cases/problem.yaml"
        ? String(content).replace("title: Sum\n", stringify({ title }))
        : content,
    ]),
  );
}

// Written here because npm leaves a .gitignore out of a package.
const gitignore = (generated: string[]): string =>
  `${["/reports/", ".casejudge/", ...generated].join("\n")}\n`;

const starterCourse = (): NewFiles =>
  new Map([
    ...packagedFiles("templates/course", "**"),
    ...problemFiles("sum", "stdin"),
    [".gitignore", gitignore([])],
  ]);

function exampleCourse(): NewFiles {
  const parts = ["course.yaml", "{cases,reference,submissions}/**"];
  const files = packagedFiles(".", parts, ["cases/*/secret/**", "**/__pycache__/**"]);
  // By name, so that hidden cases written by hand for a new problem are not ignored.
  const generated = [...files.keys()].flatMap(
    (name) => name.match(/^cases\/[^/]+\/(?=generator\.ts$)/) ?? [],
  );
  return files.set(".gitignore", gitignore(generated.map((folder) => `/${folder}secret/`)));
}

/**
 * Writes a working course into a folder that holds none: one small problem, or with `examples` the
 * bundled ones.
 */
export function initCourse(
  folder: string,
  { examples = false }: { examples?: boolean | undefined } = {},
): Scaffolded {
  const root = resolve(folder);
  const present = (names: string[]): string[] =>
    isFolder(root) ? names.filter((name) => isTaken(join(root, name))) : [];
  const inTheWay = present(COURSE_PARTS);
  if (inTheWay.length > 0) {
    throw new CourseError({
      file: shownPath(root),
      cause: `already holds ${inTheWay.join(", ")}, so nothing was written`,
      remedy: "Give a new folder, or add a problem to this course with `casejudge new ID`.",
    });
  }
  const files = examples ? exampleCourse() : starterCourse();
  const kept = present(DISPENSABLE).filter((name) => files.delete(name));
  writeNewFiles(root, files);
  return { root, written: [...files.keys()], kept };
}

/** Adds a working problem to a course, to be edited into the real one. */
export function addProblem(
  course: string,
  id: string,
  template: ProblemTemplate = "stdin",
): Scaffolded {
  const root = resolve(course);
  if (!/^[\p{L}\p{N}][\p{L}\p{M}\p{N}_-]{0,63}$/u.test(id)) {
    throw new CourseError({
      file: JSON.stringify(id),
      cause: "cannot be a problem's id, which students give their files as a name",
      remedy:
        'Use up to 64 letters, digits, "-" and "_", starting with a letter or digit, ' +
        "as in two-sum.",
    });
  }
  if (!isFolder(join(root, "cases")) && !isFile(join(root, "course.yaml"))) {
    throw new CourseError({
      file: shownPath(root),
      cause: "is not a course: it has neither cases/ nor course.yaml",
      remedy: "Give the course with --course, or start one with `casejudge init DIR`.",
    });
  }
  // Submissions are matched to problems whatever their letter case and separators.
  const [clash] = ["cases", "reference"].flatMap((part) =>
    namesIn(join(root, part))
      .filter(
        (name) => nameKey(isFolder(join(root, part, name)) ? name : stemOf(name)) === nameKey(id),
      )
      .map((name) => join(root, part, name)),
  );
  if (clash) {
    throw new CourseError({
      file: shownPath(clash),
      cause: "already exists, so nothing was written",
      remedy: "Choose another id, or move that out of the way.",
    });
  }
  const files = problemFiles(id, template);
  writeNewFiles(root, files);
  return { root, written: [...files.keys()], kept: [] };
}
