import { readdirSync, readFileSync, realpathSync } from "node:fs";
import { homedir } from "node:os";
import { basename, delimiter, dirname, join } from "node:path";
import { isFile, isFolder } from "../../../common/files.ts";
import { memoised } from "../../../common/memo.ts";
import { existingPaths } from "../../../sandbox/system-paths.ts";
import { type DataFile, MissingToolchain } from "../../language.ts";
import type { Artifact, Library } from "./libraries.ts";

/** Debian's folder, and Fedora's two. Even a copy of a jar from there names the others. */
const SYSTEM_FOLDERS = ["/usr/share/java", "/usr/share/java/junit5", "/usr/share/java/hamcrest"];

const namesIn = (folder: string): string[] => (isFolder(folder) ? readdirSync(folder).sort() : []);

/** Only jars: a folder on CLASSPATH may well hold the course. */
function jarsOnClassPath(): string[] {
  return (process.env.CLASSPATH ?? "")
    .split(delimiter)
    .flatMap((entry) =>
      basename(entry) === "*"
        ? namesIn(dirname(entry)).map((name) => join(dirname(entry), name))
        : entry,
    )
    .filter((path) => /\.jar$/i.test(path) && isFile(path))
    .map((path) => realpathSync(path));
}

function inSystemFolders({ name, systemName = name }: Artifact): string | undefined {
  return SYSTEM_FOLDERS.flatMap((folder) =>
    [systemName, name].map((stem) => join(folder, `${stem}.jar`)),
  ).find(isFile);
}

const mavenFolderOf = ({ group, name }: Artifact): string =>
  join(homedir(), ".m2/repository", ...group.split("."), name);

/** The newest first. */
const mavenVersionsOf = (artifact: Artifact): string[] =>
  namesIn(mavenFolderOf(artifact)).sort((a, b) => b.localeCompare(a, "en", { numeric: true }));

function inMavenRepository(artifact: Artifact, versions: string[]): string | undefined {
  return versions
    .map((version) => join(mavenFolderOf(artifact), version, `${artifact.name}-${version}.jar`))
    .find(isFile);
}

/** Every complete set of an edition's jars on this machine, the system's first. */
function installedSetsOf(edition: Artifact[]): string[][] {
  const [first] = edition;
  const inMavenAt = (version: string): (string | undefined)[] =>
    edition.map((artifact) => {
      const fixed = artifact === first ? version : artifact.versionFor?.(version);
      return inMavenRepository(artifact, fixed ? [fixed] : mavenVersionsOf(artifact));
    });
  return [edition.map(inSystemFolders), ...(first ? mavenVersionsOf(first) : []).map(inMavenAt)]
    .filter((paths) => edition.every(({ isOptional }, index) => isOptional || paths[index]))
    .map((paths) => paths.filter((path) => path !== undefined));
}

/** Finds libraries among the course's jars, then on CLASSPATH, in the system and in ~/.m2. */
export class JarFinder {
  readonly brought: { name: string; content: Buffer }[];
  readonly #onClassPath = jarsOnClassPath();
  readonly #found = new Map<Library, string[]>();

  constructor(brought: DataFile[]) {
    this.brought = brought.map(({ name, base64 }) => ({
      name: basename(name),
      content: Buffer.from(base64, "base64"),
    }));
  }

  /** The machine's jars that go on the class path, after the course's. Throws MissingToolchain. */
  pathsFor(libraries: Library[]): string[] {
    const found = libraries.flatMap((library) =>
      memoised(this.#found, library, () => this.#find(library)),
    );
    return [...new Set([...this.#onClassPath, ...found])];
  }

  #find(library: Library): string[] {
    const given = [
      ...this.brought.map(({ content }) => content),
      ...this.#onClassPath.map((path) => readFileSync(path)),
    ];
    // A zip holds the names of its files as plain text.
    const isCompleteWith = (paths: string[]): boolean => {
      const jars = [...given, ...paths.map((path) => readFileSync(path))];
      return library.classes.every((name) => jars.some((jar) => jar.includes(`${name}.class`)));
    };
    const paths = [[], ...library.editions.flatMap(installedSetsOf)].find(isCompleteWith);
    if (paths) return paths;
    throw new MissingToolchain(
      `${library.name} is not installed. Install it (on Debian or Ubuntu: apt install ` +
        `${library.debianPackage}), or put ${library.jar} in the course's lib/ folder, ` +
        "and grade again.",
    );
  }
}

/** What a program must be able to read, to use these jars. */
export const accessFor = (paths: string[]): string[] =>
  existingPaths([...SYSTEM_FOLDERS, ...paths]);

/** From the name of the jar, or of a link to it, such as junit4-4.13.2.jar. */
export function versionAmong(names: string[], stem: RegExp): string | undefined {
  const withLinks = names.flatMap((name) =>
    SYSTEM_FOLDERS.includes(dirname(name))
      ? namesIn(dirname(name)).filter((link) => link.startsWith(`${basename(name, ".jar")}-`))
      : basename(name),
  );
  return withLinks.map((name) => name.match(stem)?.[1]).find(Boolean);
}
