import { posix } from "node:path";
import { statIfPresent } from "../common/files.ts";
import { MIB } from "../common/units.ts";
import { listed } from "../common/words.ts";
import { familyOf } from "./companions/families.ts";
import { dataLimits } from "./limits.ts";
import { firstFound, firstFoundWithoutFolder } from "./look-up.ts";
import { folderAndAncestors, isClutter, isCompiled } from "./names.ts";
import type { ProgramFile } from "./program.ts";
import type { FileTree } from "./tree.ts";

const LONGEST_PATH = 255;
export const SHORTEST_PREFIX = 3;

/** Only in a program that uses one of these is a string taken for a part of a file's name. */
const FILE_OPENERS = [
  ...["open", "fopen", "ifstream", "fstream", "File", "FileReader", "FileInputStream", "Files"],
  ...["Path", "listdir", "glob", "readFile", "readFileSync", "createReadStream", "Open"],
  ...["ReadFile", "read_to_string"],
];

/** Many programs read such a file if it is there, and standard input only if it is not. */
const isSavedSample = (name: string): boolean =>
  /^(in|input|out|output)\.txt$|\.(in|inp|out|ans)$/i.test(posix.basename(name));

export const sizeOf = (file: ProgramFile): number =>
  file.packedBytes ?? statIfPresent(file.path)?.size ?? 0;

/** The strings of a program that could be relative paths. */
function pathsIn(sources: ProgramFile[], tree: FileTree): Set<string> {
  const strings = sources.flatMap((file) =>
    familyOf(file) ? tree.outlineOf(file).strings : tree.textOf(file).split(/[\s"'`()]+/),
  );
  const paths = strings
    .filter((text) => text.length <= LONGEST_PATH && /[\p{L}\p{N}]/u.test(text))
    .map((text) => posix.normalize(text.normalize("NFC").replace(/\\+/g, "/")));
  // In `folder + "/words.txt"`, the slash does not start an absolute path.
  return new Set(paths.map((path) => path.replace(/^\//, "")));
}

/** The files in the folder `path`, or those whose names it starts, as "level%d.txt" does. */
function partlyNamed(path: string, base: string, tree: FileTree): ProgramFile[] {
  const [start = ""] = path.split(/[%{*]/);
  if (start.length < SHORTEST_PREFIX) return [];
  const prefix = posix.join(base, start);
  const inFolder = tree.filesIn(prefix.replace(/\/$/, ""));
  const begun = tree.filesIn(posix.dirname(prefix)).filter(({ name }) => name.startsWith(prefix));
  return [...inFolder, ...begun];
}

/** What `path` may mean to a program that was started in `home` or in a folder above it. */
function filesMeantBy(
  path: string,
  home: string,
  tree: FileTree,
  opensFiles: boolean,
): ProgramFile[] {
  const bases = folderAndAncestors(home);
  const [exact] = firstFound(
    tree,
    bases.map((base) => posix.join(base, path)),
  );
  if (exact) return [{ ...exact, name: path }];
  for (const base of opensFiles ? bases : []) {
    const found = partlyNamed(path, base, tree);
    if (found.length > 0)
      return found.map((file) => ({ ...file, name: posix.relative(`/${base}`, `/${file.name}`) }));
  }
  return firstFoundWithoutFolder(tree, home, [path]);
}

/** The files that a program's strings name, under the paths by which it would open them. */
export function findDataFiles(
  sources: ProgramFile[],
  home: string,
  tree: FileTree,
  mayBeData: (file: ProgramFile) => boolean,
): { dataFiles: ProgramFile[]; guesses: string[] } {
  const outlines = sources.map(tree.outlineOf);
  const opensFiles = outlines.some(({ names }) => FILE_OPENERS.some((name) => names.has(name)));
  const readsInput = outlines.some((outline) => outline.readsInput);
  const named = [...pathsIn(sources, tree)]
    .flatMap((path) => filesMeantBy(path, home, tree, opensFiles))
    .filter((file) => !isCompiled(file.name) && !isClutter(posix.basename(file.name)))
    .filter(mayBeData);

  const dataFiles: ProgramFile[] = [];
  const leftOut: string[] = [];
  let bytes = 0;
  function reasonToLeaveOut(file: ProgramFile): string | undefined {
    if (file.name.startsWith("../")) return "it is opened outside the working folder";
    if (readsInput && isSavedSample(file.name)) return "it looks like a saved input or output";
    const fits =
      dataFiles.length < dataLimits.files && bytes + sizeOf(file) <= dataLimits.totalMiB * MIB;
    return fits
      ? undefined
      : `over ${dataLimits.files} files or ${dataLimits.totalMiB} MiB of data`;
  }
  for (const file of new Map(named.map((file) => [file.name, file])).values()) {
    const reason = reasonToLeaveOut(file);
    if (reason) leftOut.push(`${file.name} (${reason})`);
    else {
      dataFiles.push(file);
      bytes += sizeOf(file);
    }
  }
  const guess = `Handed in and named in the program, but not given to it: ${listed(leftOut)}.`;
  return { dataFiles, guesses: leftOut.length > 0 ? [guess] : [] };
}
