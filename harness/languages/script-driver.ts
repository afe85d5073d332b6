import { outlineOf } from "../syntax/outline.ts";
import type { DriverFit, SourceFile } from "./language.ts";

// What the drivers of Python and Node share: both import a module called solution.

/**
 * `needed` are the names that the driver takes from that module. One that names none finds them as
 * it runs, as after `import *`, and may use any. Only `explicit` definitions show an intent.
 */
export function fitOfScript(
  needed: string[],
  { all, explicit }: { all: string[]; explicit: string[] },
  driver: SourceFile[],
): DriverFit {
  if (needed.length > 0) {
    return {
      supplied: needed.filter((name) => all.includes(name)),
      missing: needed.filter((name) => !all.includes(name)),
      isCertain: needed.every((name) => explicit.includes(name)),
    };
  }
  const outlines = driver.map(outlineOf);
  const isUsedByDriver = (name: string): boolean =>
    outlines.some(({ names, strings }) => names.has(name) || strings.includes(name)) &&
    !outlines.some(({ definitions }) => definitions.includes(name));
  return { supplied: all, missing: [], isCertain: explicit.some(isUsedByDriver) };
}

/** The file that defines most of `names`. The entry wins a tie. */
export function fileDefiningMost(
  files: SourceFile[],
  entry: string,
  names: string[],
  definitionsOf: (file: SourceFile) => string[],
): SourceFile | undefined {
  const count = (file: SourceFile): number =>
    names.filter((name) => definitionsOf(file).includes(name)).length;
  const isEntry = (file: SourceFile): number => Number(file.name === entry);
  return files.toSorted((a, b) => count(b) - count(a) || isEntry(b) - isEntry(a))[0];
}

export const readsInput = (files: SourceFile[]): boolean =>
  files.some((file) => outlineOf(file).readsInput);
