import { posix } from "node:path";
import type { DataFile, Source } from "../language.ts";
import { manifestOf } from "../manifest.ts";

/** The little that a build takes from Cargo.toml. Cargo itself is not run. */
export interface CargoPackage {
  edition: number | undefined;
  /** A src/lib.rs beside the entry point, which that reaches by the package's name. */
  library: { name: string; file: string } | undefined;
  hasDependencies: boolean;
}

/** The lines under a heading such as [package]. */
function tableOf(toml: string, heading: string): string {
  const tables = toml.split(/^[ \t]*(?=\[)/m);
  return tables.find((table) => table.startsWith(`[${heading}]`)) ?? "";
}

const settingOf = (table: string, key: string): string | undefined =>
  table.match(new RegExp(`^[ \\t]*${key}[ \\t]*=[ \\t]*["']([\\w-]+)`, "m"))?.[1];

export function cargoPackageOf(source: Source, dataFiles: DataFile[]): CargoPackage {
  const manifest = manifestOf(source, dataFiles, "Cargo.toml");
  const toml = manifest?.text ?? "";
  const details = tableOf(toml, "package");
  const edition = settingOf(details, "edition");
  const name = settingOf(tableOf(toml, "lib"), "name") ?? settingOf(details, "name");
  const file = posix.join(posix.dirname(manifest?.name ?? "."), "src/lib.rs");
  const hasLibrary = file !== source.entry && source.files.some((other) => other.name === file);
  return {
    edition: edition === undefined ? undefined : Number(edition),
    library: name && hasLibrary ? { name: name.replaceAll("-", "_"), file } : undefined,
    hasDependencies: /^[ \t]*[\w.-]+[ \t]*=/m.test(tableOf(toml, "dependencies")),
  };
}
