import { createRequire } from "node:module";
import { MissingToolchain } from "./language.ts";

/** The bundler as a program of its own, which can be confined as its JavaScript API cannot. */
export function findEsbuild(): { path: string; version: string } {
  const platformPackage = `@esbuild/${process.platform}-${process.arch}`;
  try {
    const require = createRequire(createRequire(import.meta.url).resolve("esbuild"));
    return { path: require.resolve(`${platformPackage}/bin/esbuild`), version: require("../package.json").version };
  } catch {
    throw new MissingToolchain(
      `${platformPackage} is not installed. Install casejudge again, without --omit=optional.`,
    );
  }
}

export const BUNDLE_OPTIONS: string[] = [
  "--bundle",
  "--platform=node",
  `--target=node${process.versions.node}`,
  "--log-level=error",
  "--color=false",
  "--allow-overwrite",
  // Reads no tsconfig.json, so a program means the same wherever it lies. Fields are assigned, as plain tsc has it: a
  // field declared again in a subclass keeps its value, and one may be computed from a constructor's parameter.
  '--tsconfig-raw={"compilerOptions":{"useDefineForClassFields":false}}',
];

/** An ES module in which CommonJS code works too. Globals, so that they clash with no name in the program. */
export const MODULE_OPTIONS: string[] = [
  "--format=esm",
  `--banner:js=${[
    'import { createRequire as __casejudgeRequire } from "node:module";',
    "globalThis.require = __casejudgeRequire(import.meta.url);",
    "globalThis.module = globalThis.require.main = { exports: {} };",
    "globalThis.__filename = decodeURIComponent(new URL(import.meta.url).pathname);",
    "globalThis.__dirname = globalThis.__filename.replace(/[/][^/]*$/, '');",
  ].join(" ")}`,
];
