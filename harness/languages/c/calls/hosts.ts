// Chooses the unit with which each site is compiled: the one that defines what it calls.
import { posix, win32 } from "node:path";
import { groupBy } from "../../../common/lists.ts";
import { endingOf, isHeader } from "../../../programs/names.ts";
import type { Source, SourceFile } from "../../language.ts";
import { withEdits } from "../../source-edits.ts";
import type { Dialect } from "../c-options.ts";
import { cSyntaxOf, includedNames, mainsOf } from "../c-syntax.ts";
import type { Site } from "./script.ts";

export interface Hosts {
  /** The submission, with each header that is called into included. Nothing of ours is in it. */
  files: SourceFile[];
  /** By the unit's name. */
  sitesByUnit: Map<string, Site[]>;
}

/** At its end, so that every line keeps its number. */
export function withIncludes(file: SourceFile, names: string[]): SourceFile {
  if (names.length === 0) return file;
  const lines = names.map((name) => `#include "${name}"\n`);
  return { name: file.name, text: `${file.text}\n\n${lines.join("")}` };
}

/** The names of a unit and of all that it includes, without their folders. */
function reachOf(unit: SourceFile, files: SourceFile[]): Set<string> {
  const reached = new Set([posix.basename(unit.name)]);
  for (const name of reached) {
    const file = files.find((other) => posix.basename(other.name) === name);
    for (const { path } of file ? cSyntaxOf(file).includes : []) reached.add(win32.basename(path));
  }
  return reached;
}

/** None of them is run, but two would not link. */
function withMainsWeak(files: SourceFile[]): SourceFile[] {
  if (files.filter((file) => mainsOf(file).length > 0).length < 2) return files;
  const replacement = "__attribute__((weak)) ";
  return files.map((file) =>
    withEdits(
      file,
      mainsOf(file).map(({ start }) => ({ start, end: start, replacement })),
    ),
  );
}

/** A header that no unit includes would not even be compiled. */
function headersLackedBy(unit: SourceFile, needed: string[], files: SourceFile[]): string[] {
  const reach = reachOf(unit, files);
  const headers = files.filter(({ name }) => isHeader(name) && needed.includes(name));
  return headers
    .filter((header) => {
      if (reach.has(posix.basename(header.name))) return false;
      for (const name of reachOf(header, files)) reach.add(name);
      return true;
    })
    .map(({ name }) => name);
}

export function chooseHosts({ files, entry }: Source, sites: Site[], dialect: Dialect): Hosts {
  const included = includedNames(files);
  const isIncluded = ({ name }: SourceFile): boolean => included.has(posix.basename(name));
  const sources = files.filter(({ name }) => dialect.unitEndings.includes(endingOf(name)));
  const units = sources
    .filter((file) => file.name === entry || !isIncluded(file))
    .map((unit) => ({ name: unit.name, reach: reachOf(unit, files) }));
  const hostOf = ({ files: [file = entry] }: Site): string =>
    (
      units.find(({ name }) => name === file) ??
      units.find(({ reach }) => reach.has(posix.basename(file)))
    )?.name ?? entry;
  const sitesByUnit = groupBy(sites, hostOf);

  // A syntax error in such a header may be why nothing was found in it.
  const isAllInHeaders = sources.every((file) => cSyntaxOf(file).declarations.length === 0);
  const outermost = files.filter((file) => isAllInHeaders && !isIncluded(file));
  const completed = withMainsWeak(files).map((file) => {
    const needed = [
      ...(sitesByUnit.get(file.name) ?? []).flatMap((site) => site.files),
      ...(file.name === entry ? outermost.map(({ name }) => name) : []),
    ];
    return withIncludes(file, headersLackedBy(file, needed, files));
  });
  return { files: completed, sitesByUnit };
}
