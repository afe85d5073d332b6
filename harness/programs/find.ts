import { readdirSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { CourseError } from "../common/errors.ts";
import { isFolder, isWithin, shownPath, statIfPresent } from "../common/files.ts";
import { assembleProgram, leftOutGuess, withGuesses } from "./assemble.ts";
import { withCompanions } from "./companions/index.ts";
import { coursePathsIn } from "./course-files.ts";
import { programInFolder } from "./folder.ts";
import { isCode, nameKey, stemOf, withRealEnding } from "./names.ts";
import type {
  BuildCommands,
  ProgramFile,
  ProgramFiles,
  ProgramNeeds,
  SourceEndings,
} from "./program.ts";
import { projectIn } from "./project/project.ts";
import { buildableFolders, buildFileName, rootsNear } from "./project/root.ts";
import { writtenSources } from "./sources.ts";
import { treeOf, treeOnDisk } from "./tree.ts";
import { listFolder, walkLimits } from "./walk.ts";

export interface FindOptions extends ProgramNeeds {
  /** A folder above the program, anywhere under which the files that it imports may lie. */
  root?: string;
}

const refuse = (path: string, cause: string, remedy: string): CourseError =>
  new CourseError({ file: shownPath(path), cause, remedy });

/** A course's own files, and the class's, are no part of a program that lies beside them. */
function pathsOfOthers(folder: string): string[] {
  const coursePaths = coursePathsIn(folder);
  return coursePaths.length > 0 ? [...coursePaths, join(folder, "submissions")] : [];
}

function contentsOf(folder: string): { files: ProgramFile[]; emptyFolders: string[] } {
  const listing = listFolder(folder, { skipped: new Set(pathsOfOthers(folder)) });
  if (listing) return { ...listing, files: listing.files.filter((file) => !file.fault) };
  const remedy = "Name the file that the program starts from, or give it a folder of its own.";
  throw refuse(folder, `holds over ${walkLimits.files} files`, remedy);
}

/** Headers, Cargo.toml and the Makefile lie beside src/, and not in it. */
const withoutSrc = (folder: string): string =>
  basename(folder) === "src" ? dirname(folder) : folder;

const holdsBuildFile = (folder: string): boolean => readdirSync(folder).some(buildFileName);

function findProject(
  folder: string,
  endings: SourceEndings,
  commands: BuildCommands,
): ProgramFiles {
  const { files, emptyFolders } = contentsOf(folder);
  const code = files.filter(({ name }) => isCode(name, endings));
  const [root = ".", ...others] = rootsNear(".", buildableFolders(files, commands), code);
  if (others.length > 0)
    throw refuse(folder, `holds several projects: ${[root, ...others].join(", ")}`, "Name one.");
  return projectIn(root, { files, emptyFolders, endings, tree: treeOf(files) }, commands);
}

/** The program in a folder, or a file with its companions. A CourseError says why there is none. */
export function findProgram(
  path: string,
  endings: SourceEndings,
  options: FindOptions = {},
): ProgramFiles {
  const target = resolve(path);
  if (!statIfPresent(target))
    throw refuse(target, "does not exist", "Give the path of a source file or of a folder.");
  const home = isFolder(target) ? target : dirname(target);
  if (options.commands) {
    const project = home === target ? home : [withoutSrc(home), home].find(holdsBuildFile);
    if (project) return findProject(project, endings, options.commands);
  }

  const isUnderRoot = options.root !== undefined && isWithin(resolve(options.root), home);
  const root = isUnderRoot ? resolve(options.root ?? "") : withoutSrc(home);
  const tree = treeOnDisk(root, endings);
  const inTree = (file: string): ProgramFile => ({
    name: withRealEnding(relative(root, file).replaceAll(sep, "/"), endings),
    path: file,
  });
  // The reference may use what lies in reference/. No program takes the cases along.
  const offLimits = pathsOfOthers(root).filter(
    (other) => basename(other) === "cases" || !isWithin(other, home),
  );
  const mayBeData = (file: ProgramFile): boolean =>
    !isCode(file.name, endings) && !offLimits.some((other) => isWithin(other, file.path));
  if (home !== target) {
    const entry = inTree(target);
    const files = withCompanions(entry, tree);
    return assembleProgram({ files, entry }, { tree, mayBeData, isSharedFolder: true }, options);
  }

  const files = contentsOf(target).files.map((file) => inTree(file.path));
  const found = programInFolder(files, endings, {
    tree,
    needs: options,
    isNamesake: ({ name }) => nameKey(stemOf(name)) === nameKey(basename(target)),
    isRival: () => false,
  });
  if ("choices" in found) throw noSingleProgram(target, found.choices, endings);
  const program = assembleProgram(found, { tree, mayBeData }, options);
  const usedPaths = new Set(found.files.map((file) => file.path));
  const unused = writtenSources(files, endings).filter((file) => !usedPaths.has(file.path));
  return withGuesses(
    program,
    leftOutGuess(
      program,
      unused.map(({ name }) => name),
    ),
  );
}

function noSingleProgram(
  folder: string,
  choices: ProgramFile[],
  endings: SourceEndings,
): CourseError {
  if (choices.length === 0)
    return refuse(folder, "holds no source file", `Use one of: ${[...endings.keys()].join(" ")}`);
  return refuse(
    folder,
    `holds several programs: ${choices.map(({ name }) => name).join(", ")}`,
    'Name the file to start from "main", or remove the others.',
  );
}
