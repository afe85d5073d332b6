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

const DATA_ENDING = /\.(txt|csv|tsv|dat|data|json|bin)$/i;
const PAPERWORK = /^(readme|licen[cs]e|requirements|cmake|package|[jt]sconfig)/i;

/** Only in a program that uses one of these is a string taken for a part of a file's name. */
export const FILE_OPENERS = [
  ...["open", "fopen", "ifstream", "fstream", "File", "FileReader", "FileInputStream", "Files"],
  ...["Path", "listdir", "glob", "readFile", "readFileSync", "createReadStream", "Open"],
  ...["ReadFile", "read_to_string"],
];

/** Names by which a script finds its own folder, and with it the files that lie beside it. */
const OWN_FOLDER_NAMES = ["__file__", "__dirname", "dirname", "fileURLToPath", "URL"];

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
    .filter((text) => !/\p{Cc}/u.test(text))
    .map((text) => posix.normalize(text.normalize("NFC").replace(/\\+/g, "/")));
  // In `folder + "/words.txt"`, the slash does not start an absolute path.
  return new Set(paths.map((path) => path.replace(/^\/|\/$/g, "")));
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

/** Where a program's data files are looked for. */
export interface DataSearch {
  tree: FileTree;
  mayBeData(file: ProgramFile): boolean;
  /** Others' files may lie beside the program, so only those that it names are taken. */
  isSharedFolder?: boolean;
}

/** A program that opens files may need such a one without naming it: it may ask for the name. */
export const looksLikeData = ({ name }: ProgramFile): boolean =>
  DATA_ENDING.test(name) && !PAPERWORK.test(posix.basename(name)) && !isSavedSample(name);

/** The folder of a program's entry point, and the one that holds all its sources. */
interface ProgramFolders {
  home: string;
  top: string;
}

/** What a script opens by way of its own folder, under its path in the program. */
function filesBesideScript(script: ProgramFile, top: string, tree: FileTree): ProgramFile[] {
  if (!OWN_FOLDER_NAMES.some((name) => tree.outlineOf(script).names.has(name))) return [];
  const folder = posix.dirname(script.name);
  const folderInProgram = posix.relative(`/${top}`, `/${folder}`);
  return [...pathsIn([script], tree)]
    .flatMap((path) => filesMeantBy(path, folder, tree, true))
    .map((file) => ({ ...file, name: posix.join(folderInProgram, file.name) }));
}

function wantedFiles(
  sources: ProgramFile[],
  { home, top }: ProgramFolders,
  search: DataSearch,
): ProgramFile[] {
  const { tree, mayBeData, isSharedFolder } = search;
  const opensFiles = sources.some((file) =>
    FILE_OPENERS.some((name) => tree.outlineOf(file).names.has(name)),
  );
  const named = [...pathsIn(sources, tree)].flatMap((path) =>
    filesMeantBy(path, home, tree, opensFiles),
  );
  const namedPaths = new Set(named.map(({ path }) => path));
  const beside = (opensFiles && !isSharedFolder ? tree.filesIn(home) : [])
    .filter((file) => looksLikeData(file) && !namedPaths.has(file.path))
    .map((file) => ({ ...file, name: posix.basename(file.name) }));
  const wanted = [
    ...named,
    ...beside,
    ...sources.flatMap((file) => filesBesideScript(file, top, tree)),
  ]
    .filter((file) => !isCompiled(file.name) && !isClutter(posix.basename(file.name)))
    .filter(mayBeData);
  // A name cannot be both a file's and a folder's.
  const folders = new Set(wanted.flatMap(({ name }) => folderAndAncestors(posix.dirname(name))));
  const byName = new Map(wanted.map((file) => [file.name, file]));
  return [...byName.values()].filter(({ name }) => !folders.has(name));
}

/** The files that a program may open, under the paths by which it would. */
export function findDataFiles(
  sources: ProgramFile[],
  folders: ProgramFolders,
  search: DataSearch,
): { dataFiles: ProgramFile[]; guesses: string[] } {
  const readsInput = sources.some((file) => search.tree.outlineOf(file).readsInput);
  const dataFiles: ProgramFile[] = [];
  const leftOut: string[] = [];
  let bytes = 0;
  function reasonToLeaveOut(file: ProgramFile): string | undefined {
    if (file.name.startsWith("../")) return "it is opened outside the working folder";
    if (readsInput && isSavedSample(file.name)) return "it looks like a saved input or output";
    const { files: mostFiles, totalMiB } = dataLimits;
    const fits = dataFiles.length < mostFiles && bytes + sizeOf(file) <= totalMiB * MIB;
    return fits ? undefined : `over ${mostFiles} files or ${totalMiB} MiB of data`;
  }
  for (const file of wantedFiles(sources, folders, search)) {
    const reason = reasonToLeaveOut(file);
    if (reason) {
      leftOut.push(`${file.name} (${reason})`);
      continue;
    }
    dataFiles.push(file);
    bytes += sizeOf(file);
  }
  const guess = `Handed in, but not given to the program: ${listed(leftOut)}.`;
  return { dataFiles, guesses: leftOut.length > 0 ? [guess] : [] };
}
