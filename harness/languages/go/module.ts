import { posix } from "node:path";
import type { DataFile, Source } from "../language.ts";
import { manifestOf } from "../manifest.ts";

/** What a go.mod says, or is taken to say where there is none. */
export interface GoModule {
  isHandedIn: boolean;
  /** Its folder, within the program's. */
  root: string;
  name: string;
  /** The 22 of Go 1.22. */
  minorVersion: number | undefined;
  needsOtherModules: boolean;
}

export function moduleOf(source: Source, dataFiles: DataFile[]): GoModule {
  const manifest = manifestOf(source, dataFiles, "go.mod");
  const text = manifest?.text ?? "";
  const minorVersion = text.match(/^\s*go\s+1\.(\d+)/m)?.[1];
  return {
    isHandedIn: manifest !== undefined,
    root: posix.dirname(manifest?.name ?? "."),
    name: text.match(/^\s*module\s+"?([^\s"]+)/m)?.[1] ?? "program",
    minorVersion: minorVersion === undefined ? undefined : Number(minorVersion),
    needsOtherModules: /^\s*require\b/m.test(text),
  };
}

/** Go would refuse a newer version than its own, and try to fetch what is required. */
export function usableManifest({ name, minorVersion }: GoModule, installedMinor: number): string {
  const minor = Math.min(minorVersion ?? installedMinor, installedMinor);
  return `module ${name}\n\ngo 1.${minor}\n`;
}

export function unmetNeedsOf(module: GoModule, installedMinor: number): string[] {
  const { minorVersion = 0, needsOtherModules } = module;
  const needs: string[] = [];
  if (minorVersion > installedMinor)
    needs.push(`go.mod asks for Go 1.${minorVersion}, and the grader has 1.${installedMinor}.`);
  if (needsOtherModules) needs.push("go.mod requires other modules, and the grader has none.");
  return needs;
}

/** What `go build` is given, from the module's root. */
export function buildTargets({ files, entry }: Source, module: GoModule): string[] {
  const fromRoot = (name: string): string => `./${posix.relative(module.root, name)}`;
  const folder = posix.dirname(entry);
  if (module.isHandedIn) return [fromRoot(folder)];
  // Named one by one, files are built whatever system their names or build tags speak of.
  return files
    .map(({ name }) => name)
    .filter((name) => posix.dirname(name) === folder && /(?<!_test)\.go$/.test(name))
    .map(fromRoot);
}
