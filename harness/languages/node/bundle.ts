import { copyFileSync } from "node:fs";
import { join, posix } from "node:path";
import { endingOf } from "../../programs/names.ts";
import { type BuildJob, CompileError } from "../language.ts";
import { asArgument } from "../tools.ts";
import { writeSource } from "../write-source.ts";
import {
  BUNDLE_OPTIONS,
  COMMON_OPTIONS,
  MODULE_OPTIONS,
  optionsSuiting,
  SCRIPT_OPTIONS,
} from "./esbuild.ts";
import { withIdentitiesKept } from "./file-identity.ts";
import { withPackageAdvice } from "./node-hints.ts";

export const TYPESCRIPT_ENDINGS: string[] = [".ts", ".mts", ".cts"];

/** The map leads from a line of the bundle to the student's. Node itself does not read it. */
const SOURCE_MAP_OPTIONS = ["--sourcemap=external", "--sources-content=false"];

// What esbuild says.
const NEEDS_MODULE = /Top-level await|import\.meta/;
const ASSIGNS_CONSTANT = /Cannot assign to .* because it is a constant/;

/** esbuild takes a name with a star for a pattern, so such an entry is copied to a plain name. */
function plainlyNamedEntry({ source, folder }: BuildJob): string {
  const entry = source.entry.replaceAll("*", "_");
  if (entry !== source.entry) copyFileSync(join(folder, source.entry), join(folder, entry));
  return entry;
}

/** esbuild knows endings in lower case only. */
function loaderOptions(entry: string): string[] {
  const ending = posix.extname(entry);
  const loader = TYPESCRIPT_ENDINGS.includes(endingOf(entry)) ? "ts" : "js";
  return ending === ending.toLowerCase() ? [] : [`--loader:${ending}=${loader}`];
}

/** Makes one file of the program, beside its entry so that `__dirname` holds. Gives its name. */
export async function bundle(esbuild: string, job: BuildJob): Promise<string> {
  const { source, folder, flags, compile } = job;
  writeSource(folder, withIdentitiesKept(source));
  const entry = plainlyNamedEntry(job);
  const options = [
    ...COMMON_OPTIONS,
    ...SOURCE_MAP_OPTIONS,
    ...optionsSuiting(source.files),
    ...loaderOptions(entry),
  ];
  // CommonJS first: it starts sooner, and keeps the sloppy mode that scripts rely on.
  let isModule = false;
  let isBundled = true;
  for (;;) {
    const name = posix.join(posix.dirname(entry), `program.bundle.${isModule ? "mjs" : "cjs"}`);
    const formOptions = [
      ...(isModule ? MODULE_OPTIONS : SCRIPT_OPTIONS),
      ...(isBundled ? BUNDLE_OPTIONS : []),
      `--outfile=${name}`,
    ];
    try {
      await compile({ argv: [esbuild, asArgument(entry), ...options, ...flags, ...formOptions] });
      return name;
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      if (!isModule && NEEDS_MODULE.test(error.output)) {
        isModule = true;
      } else if (isBundled && source.files.length === 1 && ASSIGNS_CONSTANT.test(error.output)) {
        // Only the bundler minds it. To Node it is an error once that line runs.
        isBundled = false;
      } else {
        throw withPackageAdvice(error);
      }
    }
  }
}
