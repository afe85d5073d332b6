import { createRequire } from "node:module";
import { MissingToolchain, type SourceFile } from "../language.ts";

/** The bundler as a program of its own, which can be confined as its JavaScript API cannot. */
export function findEsbuild(): { path: string; version: string } {
  const platformPackage = `@esbuild/${process.platform}-${process.arch}`;
  try {
    const require = createRequire(createRequire(import.meta.url).resolve("esbuild"));
    return {
      path: require.resolve(`${platformPackage}/bin/esbuild`),
      version: require("../package.json").version,
    };
  } catch {
    throw new MissingToolchain(
      `${platformPackage} is not installed. Install casejudge again, without --omit=optional.`,
    );
  }
}

export const COMMON_OPTIONS: string[] = [
  "--platform=node",
  `--target=node${process.versions.node}`,
  "--log-level=error",
  "--color=false",
  "--allow-overwrite",
];

/** Bundling renames some classes. Undoing that slows the making of closures, so it is done only where names are read. */
const READS_NAMES = /\b(?:constructor|target|[A-Z]\w*)\.name\b/;
/** Only TypeScript's older kind of decorator is handed a descriptor; the standard kind gets a context. */
const OLDER_DECORATOR = /\b(?:(?:Typed)?PropertyDescriptor|descriptor\.value|propertyKey)\b/;
const STANDARD_DECORATOR = /DecoratorContext\b/;

/** No tsconfig.json is read, so that a program means the same wherever it lies. Its source has to tell. */
export function optionsSuiting(files: SourceFile[]): string[] {
  const has = (pattern: RegExp): boolean => files.some(({ text }) => pattern.test(text));
  const compilerOptions = {
    // As plain tsc has it: a field declared again in a subclass keeps its value, and one may be computed from a
    // constructor's parameter.
    useDefineForClassFields: false,
    experimentalDecorators: has(OLDER_DECORATOR) && !has(STANDARD_DECORATOR),
    // Modules are strict, which the CommonJS made of them would not be.
    alwaysStrict: files.every(({ name }) => /\.(mjs|mts|json)$/.test(name)),
  };
  return [
    `--tsconfig-raw=${JSON.stringify({ compilerOptions })}`,
    ...(has(READS_NAMES) ? ["--keep-names"] : []),
  ];
}

export const SCRIPT_OPTIONS: string[] = ["--format=cjs", "--log-override:empty-import-meta=error"];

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
