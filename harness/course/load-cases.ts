import { collectFaults, type Fault } from "../common/errors.ts";
import { findCases } from "./case-files.ts";
import { filesByOwnName, type Refuse, requireDistinct } from "./case-list/paths.ts";
import { type ListReading, readCaseList } from "./case-list/read-case-list.ts";
import type { Problem } from "./course.ts";
import type { Content, ListedCase, NamedFile } from "./listed-case.ts";
import { findYaml } from "./settings-file.ts";

export type StoredCases = Pick<Problem, "cases" | "answersWithoutInput" | "listedCases" | "files">;

function contentsOf({ stdin, files, stdout, stderr, writes }: ListedCase): Content[] {
  const expectations = [stdout, stderr, ...writes.map(({ expected }) => expected)];
  const expected = expectations.flatMap((one) => (one && "equals" in one ? [one.equals] : []));
  return [...(stdin ? [stdin] : []), ...files.map(({ file }) => file), ...expected];
}

/** The files that cases.yaml and `files` name. Whatever they are called, they are no cases. */
export function claimedPaths({ files = [], listedCases = [] }: Partial<StoredCases>): Set<string> {
  const contents = [...files.map(({ file }) => file), ...listedCases.flatMap(contentsOf)];
  return new Set(contents.flatMap((content) => ("path" in content ? [content.path] : [])));
}

function readSharedFiles(folder: string, paths: string[], refuse: Refuse): NamedFile<Content>[] {
  const files = paths.flatMap((path) => filesByOwnName(folder, path, refuse));
  const names = files.map(({ name }) => name);
  requireDistinct(names, refuse);
  return files;
}

/** The cases in a problem's folder, and the problem's `files`. Every fault joins `faults`. */
export async function loadCases(
  reading: ListReading,
  shared: { paths: string[]; refuse: Refuse },
  faults: Fault[],
): Promise<StoredCases> {
  const { folder } = reading;
  const files = await collectFaults(faults, () =>
    readSharedFiles(folder, shared.paths, shared.refuse),
  );
  const listedCases = await collectFaults(faults, () => {
    const path = findYaml(folder, "cases");
    return path ? readCaseList(path, reading) : [];
  });
  // Without the list, its data files would be taken for cases and reported as such.
  if (!listedCases) return { cases: [], files };
  const found = await collectFaults(faults, () => findCases(folder));
  return { cases: [], ...found, listedCases, files };
}
