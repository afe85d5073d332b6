import { listed } from "../common/words.ts";
import { nameKey } from "../programs/names.ts";
import { outlineOf } from "../syntax/outline.ts";
import type { Source, SourceFile } from "./language.ts";

/** The submission's names that differ from a missing one only in letter case and separators. */
export function misspeltNames(files: SourceFile[], missing: string[]): string[] {
  const missingKeys = new Set(missing.map(nameKey));
  return files
    .flatMap((file) => outlineOf(file).definitions)
    .filter((name) => !missing.includes(name) && missingKeys.has(nameKey(name)));
}

export function describeMissing(files: SourceFile[], missing: string[]): string {
  if (missing.length === 0) return "The submission defines nothing that the driver uses.";
  const misspelt = misspeltNames(files, missing);
  const spelling = misspelt.length > 0 ? ` Check the spelling of ${listed(misspelt)}.` : "";
  return `The submission does not define ${listed(missing)}, which the driver needs.${spelling}`;
}

/** A hint for a run that stopped where the driver reached something that is missing. */
export function missingNameHint({ files, driver }: Source, stderr: string): string | undefined {
  const named = driver?.missing.filter((name) => stderr.includes(name)) ?? [];
  return named.length > 0 ? describeMissing(files, named) : undefined;
}
