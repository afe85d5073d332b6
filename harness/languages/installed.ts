// A verdict depends on more of the machine than a compiler's version: on the libraries that are
// installed, and on the scripts that a course names. Cached work is keyed by the state of both.
import { type Dirent, readdirSync } from "node:fs";
import { join } from "node:path";
import { isWithin, statIfPresent } from "../common/files.ts";
import { hashFile, hashOf } from "../common/hash.ts";
import { memoised } from "../common/memo.ts";
import type { Toolchain } from "./language.ts";

/** One of these changes whenever the system's package manager installs or removes anything. */
const PACKAGE_DATABASES = [
  "/var/lib/dpkg/status",
  "/var/lib/rpm/rpmdb.sqlite",
  "/var/lib/rpm/Packages",
  "/var/lib/pacman/local",
  "/lib/apk/db/installed",
];
/** Where `make install` and pip put things. Every build may read these. */
const LOCAL_INSTALLATIONS = ["bin", "include", "lib"].map((part) => `/usr/local/${part}`);
/** Deep enough for the names in lib/python3.11/site-packages. */
const PACKAGE_DEPTH = 3;

const MOST_WATCHED_ENTRIES = 20_000;
/** A larger file is known by its size and time. */
const LARGEST_HASHED_BYTES = 64 * 1024;
const NOT_FILES = ["/proc", "/sys", "/dev"];

const isSystemManaged = (path: string): boolean =>
  isWithin("/usr", path) && !isWithin("/usr/local", path);

function entriesOf(folder: string): Dirent[] {
  try {
    // Python writes its cache whenever it likes.
    const entries = readdirSync(folder, { withFileTypes: true });
    return entries.filter(({ name }) => name !== "__pycache__");
  } catch {
    return [];
  }
}

const namesUnder = (folder: string, depth: number): unknown[] =>
  entriesOf(folder).map((entry) =>
    entry.isDirectory() && depth > 1
      ? [entry.name, namesUnder(join(folder, entry.name), depth - 1)]
      : entry.name,
  );

/** pip may write among the system's files. */
const systemPythonPackages = (): unknown[] =>
  ["/usr/lib", "/usr/lib64"].flatMap((folder) =>
    entriesOf(folder)
      .filter(({ name }) => name.startsWith("python"))
      .flatMap(({ name }) => ["site", "dist"].map((kind) => `${folder}/${name}/${kind}-packages`))
      .map((packages) => namesUnder(packages, 1)),
  );

function sizeAndTime(path: string): string | undefined {
  const stats = statIfPresent(path);
  return stats && `${stats.size} ${stats.mtimeMs}`;
}

function contentOrTime(path: string, bytes: number): string | undefined {
  try {
    return bytes <= LARGEST_HASHED_BYTES ? hashFile(path) : sizeAndTime(path);
  } catch {
    return undefined;
  }
}

/** Of a file, or of the files in a folder, nearest first. */
function stateOfFiles(root: string): unknown[] {
  if (NOT_FILES.some((folder) => isWithin(folder, root))) return [];
  const stats = statIfPresent(root);
  if (stats?.isFile()) return [contentOrTime(root, stats.size)];
  const states: unknown[] = [];
  const folders = [root];
  for (const folder of folders) {
    if (states.length >= MOST_WATCHED_ENTRIES) break;
    for (const entry of entriesOf(folder)) {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) folders.push(path);
      states.push(entry.isDirectory() ? path : [path, sizeAndTime(path)]);
    }
  }
  return states;
}

/** By the list itself, which toolchains that were made from one another share. */
const statesByList = new WeakMap<string[], string>();

const stateOfInstallations = (access: string[]): string =>
  memoised(statesByList, access, () => {
    const unmanaged = access.filter((path) => !isSystemManaged(path));
    const installations = [...new Set([...LOCAL_INSTALLATIONS, ...unmanaged])];
    return hashOf(
      PACKAGE_DATABASES.map(sizeAndTime),
      systemPythonPackages(),
      installations.map((path) => namesUnder(path, PACKAGE_DEPTH)),
    );
  });

const states = new WeakMap<Toolchain, string>();

/** Changes when anything is installed that this toolchain could use. It is worked out once. */
export const installedStateOf = (toolchain: Toolchain): string =>
  memoised(states, toolchain, () =>
    hashOf(stateOfInstallations(toolchain.access), (toolchain.watched ?? []).map(stateOfFiles)),
  );
