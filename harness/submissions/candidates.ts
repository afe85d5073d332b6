import { withCompanions } from "../programs/companions/index.ts";
import { treeOf } from "../programs/companions/tree.ts";
import { MOST_STARTS, programInFolder, writtenSources } from "../programs/folder.ts";
import { stemOf } from "../programs/names.ts";
import type { ProgramFile, SourceEndings } from "../programs/program.ts";
import { peekAtSource } from "../programs/text.ts";
import type { NameMatcher } from "./problem-names.ts";

/** A program that may be a student's answer to a problem. */
export interface Candidate {
  /** The file or folder, as the student named it. */
  origin: string;
  files: ProgramFile[];
  entry?: ProgramFile;
}

export interface Finder {
  sources: ProgramFile[];
  /** Files and folders with the problem's name. */
  named(problem: string): Candidate[];
  /** Those of `files` whose name, or whose folder's, holds the problem's among other words. */
  mentioning(problem: string, files: ProgramFile[]): Candidate[];
  /** All the files, taken as one folder. */
  whole(problem: string): Candidate[];
}

/** Drops a candidate that is only a helper of another, or a copy of an earlier one. */
function distinct(candidates: Candidate[]): Candidate[] {
  if (candidates.length < 2) return candidates;
  const isInside = (inner: Candidate, outer: Candidate): boolean =>
    inner.files.length < outer.files.length &&
    inner.files.every(({ path }) => outer.files.some((file) => file.path === path));
  const byContent = new Map<string, Candidate>();
  for (const each of candidates.filter(
    (inner) => !candidates.some((outer) => isInside(inner, outer)),
  )) {
    const content = JSON.stringify(
      each.files.map((file) => [file.name.split(".").pop(), peekAtSource(file)]),
    );
    if (!byContent.has(content)) byContent.set(content, each);
  }
  return [...byContent.values()];
}

export function candidateFinder(
  files: ProgramFile[],
  names: NameMatcher,
  endings: SourceEndings,
): Finder {
  const tree = treeOf(files);
  const sources = writtenSources(files, endings);
  const problemsOf = new Map(sources.map((file) => [file.path, names.named(stemOf(file.name))]));
  const isFor = (problem: string, { path }: ProgramFile): boolean =>
    problemsOf.get(path)?.includes(problem) ?? false;
  const rivalOf = (problem: string) => (file: ProgramFile) =>
    !isFor(problem, file) && Boolean(problemsOf.get(file.path)?.length);

  // A file with no neighbours has no companions, and need not be opened.
  const fromFile = (
    problem: string,
    entry: ProgramFile,
    isAlone = files.length === 1,
  ): Candidate => ({
    origin: entry.name,
    files: isAlone ? [entry] : withCompanions(entry, tree, rivalOf(problem)),
    entry,
  });

  function fromFolder(problem: string, folder: string): Candidate[] {
    const isNamesake = (file: ProgramFile): boolean => isFor(problem, file);
    const inside = files.filter(({ name }) => name.startsWith(folder));
    const found = programInFolder(inside, { endings, tree, isNamesake, isRival: rivalOf(problem) });
    if ("choices" in found)
      return found.choices.map((file) =>
        fromFile(problem, file, found.choices.length > MOST_STARTS),
      );
    return [{ ...found, origin: found.entry?.name ?? (folder || "./") }];
  }

  /** The outermost folder of each file that `fits`, or else the file itself if it does. */
  function gather(
    problem: string,
    among: ProgramFile[],
    fits: (name: string) => boolean,
  ): Candidate[] {
    const folders = new Set<string>();
    const singles: Candidate[] = [];
    for (const file of among) {
      const parts = file.name.split("/").slice(0, -1);
      const depth = parts.findIndex(fits);
      if (depth >= 0) folders.add(`${parts.slice(0, depth + 1).join("/")}/`);
      else if (fits(stemOf(file.name))) singles.push(fromFile(problem, file));
    }
    return distinct([...singles, ...[...folders].flatMap((folder) => fromFolder(problem, folder))]);
  }

  // stack/queue.py is a part of "stack", and the answer to "queue" only if nothing else is.
  const isInOthersFolder = (problem: string, { name }: ProgramFile): boolean => {
    const owners = name
      .split("/")
      .slice(0, -1)
      .map(names.named)
      .findLast((ids) => ids.length > 0);
    return owners !== undefined && !owners.includes(problem);
  };

  return {
    sources,
    named: (problem) =>
      gather(
        problem,
        sources.filter((file) => !isInOthersFolder(problem, file)),
        (name) => names.named(name).includes(problem),
      ),
    mentioning: (problem, among) =>
      gather(problem, among, (name) => {
        const named = names.named(name);
        const ids = named.length > 0 ? named : names.mentioned(name);
        return ids.length === 1 && ids[0] === problem;
      }),
    whole: (problem) => distinct(fromFolder(problem, "")),
  };
}
