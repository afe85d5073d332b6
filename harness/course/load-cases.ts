import { dirname } from "node:path";
import { collectFaults, type Fault } from "../common/errors.ts";
import { shownPath } from "../common/files.ts";
import { listed } from "../common/words.ts";
import { isCallCase } from "./calls/call-case.ts";
import { findCases } from "./case-files.ts";
import { filesByOwnName, type Refuse, requireDistinct } from "./case-list/paths.ts";
import { type ListReading, readCaseList } from "./case-list/read-case-list.ts";
import type { CaseFiles, Problem } from "./course.ts";
import type { Content, ListedCase, NamedFile } from "./listed-case.ts";
import { findYaml } from "./settings-file.ts";

export type StoredCases = Pick<
  Problem,
  "cases" | "answersWithoutInput" | "listedCases" | "calls" | "files"
>;

function contentsOf({ stdin, files, stdout, stderr, writes }: ListedCase): Content[] {
  const expectations = [stdout, stderr, ...writes.map(({ expected }) => expected)];
  const expected = expectations.flatMap((one) => (one && "equals" in one ? [one.equals] : []));
  return [...(stdin ? [stdin] : []), ...files.map(({ file }) => file), ...expected];
}

/** The files that cases.yaml and `files` name. Whatever they are called, they are no cases. */
export function claimedPaths(stored: Partial<StoredCases>): Set<string> {
  const { files = [], listedCases = [], calls = [] } = stored;
  const ofCases = [...listedCases, ...calls].flatMap(contentsOf);
  const contents = [...files.map(({ file }) => file), ...ofCases];
  return new Set(contents.flatMap((content) => ("path" in content ? [content.path] : [])));
}

/** Beside .in files that cases.yaml names, one that it does not name may have been forgotten. */
function leftOverWarnings(cases: CaseFiles[], claimed: Set<string>): string[] {
  const folders = new Set([...claimed].filter((path) => path.endsWith(".in")).map(dirname));
  const leftOver = cases.filter(({ input }) => folders.has(dirname(input)));
  if (leftOver.length === 0) return [];
  const paths = listed(leftOver.map(({ input }) => shownPath(input)));
  return [`${paths}: not named in cases.yaml, so each is a case of its own, with no arguments.`];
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
  shared: { paths: string[]; refuse: Refuse; claimed: string[] },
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
  const claimed = new Set([...claimedPaths({ files, listedCases }), ...shared.claimed]);
  const found = await collectFaults(faults, () => findCases(folder, claimed));
  reading.warnings.push(...leftOverWarnings(found?.cases ?? [], claimed));
  const runs = listedCases.filter((listedCase) => !isCallCase(listedCase));
  return { cases: [], ...found, listedCases: runs, calls: listedCases.filter(isCallCase), files };
}
