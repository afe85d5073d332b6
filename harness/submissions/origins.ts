import { stemOf } from "../programs/names.ts";
import type { ProgramFile } from "../programs/program.ts";
import type { NameMatcher } from "./problem-names.ts";

/** The folders and loose files whose names point to a problem. */
export interface Origins {
  folders: string[];
  files: ProgramFile[];
}

export const foldersOf = (name: string): string[] => name.split("/").slice(0, -1);

/** The outermost folder of each file that `fits`, or else the file itself if it does. */
function originsThatFit(among: ProgramFile[], fits: (name: string) => boolean): Origins {
  const folders = new Set<string>();
  const files: ProgramFile[] = [];
  for (const file of among) {
    const parts = foldersOf(file.name);
    const depth = parts.findIndex(fits);
    if (depth >= 0) folders.add(parts.slice(0, depth + 1).join("/"));
    else if (fits(stemOf(file.name))) files.push(file);
  }
  return { folders: [...folders], files };
}

/** stack/queue.py is a part of "stack", and the answer to "queue" only if nothing else is. */
export function isInOthersFolder(problem: string, name: string, names: NameMatcher): boolean {
  const owners = foldersOf(name)
    .map(names.named)
    .findLast((ids) => ids.length > 0);
  return owners !== undefined && !owners.includes(problem);
}

export const originsNamed = (problem: string, files: ProgramFile[], names: NameMatcher): Origins =>
  originsThatFit(
    files.filter(({ name }) => !isInOthersFolder(problem, name, names)),
    (name) => names.named(name).includes(problem),
  );

export const originsMentioning = (
  problem: string,
  files: ProgramFile[],
  names: NameMatcher,
): Origins =>
  originsThatFit(files, (name) => {
    const named = names.named(name);
    const ids = named.length > 0 ? named : names.mentioned(name);
    return ids.length === 1 && ids[0] === problem;
  });
