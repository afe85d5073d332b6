import { listed } from "../common/words.ts";
import { endingOf, isHeader, isSource, stemOf } from "../programs/names.ts";
import type { SourceEndings } from "../programs/program.ts";
import { documentKindByName } from "./documents.ts";
import type { Matching } from "./matching.ts";
import { foldersOf } from "./origins.ts";
import type { NoProgram, WorkFile } from "./types.ts";

const UNKNOWN_KIND = "not a source file: its ending is that of no language of this course";

function whyUnusable({ name, fault }: WorkFile): string {
  return `${name} ${fault ?? `is ${documentKindByName(name) ?? UNKNOWN_KIND}`}`;
}

export const describeUnusable = (files: WorkFile[]): string =>
  `${listed(files.map(whyUnusable), "; ")}.`;

/** An archive or a folder that was not opened. */
function isClosed({ name, fault }: WorkFile): boolean {
  const ending = endingOf(name);
  return /^\.(zip|rar|7z|tar|gz|tgz)$/.test(ending) || (fault !== undefined && ending === "");
}

/** What the student handed in for a problem that has no source file. */
export function unusableFor(
  problem: string,
  files: WorkFile[],
  { problems, names, endings }: Matching,
): WorkFile[] {
  return files.filter((file) => {
    if (!file.fault && isSource(file.name, endings)) return false;
    const stem = stemOf(file.name);
    const ids = [...foldersOf(file.name), stem, stemOf(stem)].flatMap(names.named);
    if (ids.length > 0) return ids.includes(problem);
    // What was not opened may hold any problem.
    return isClosed(file) || problems.length === 1;
  });
}

/** That the judge may not read a file is no fault of the student. */
export const verdictOnUnusable = (files: WorkFile[]): NoProgram => ({
  verdict: files.some(({ isUnreadable }) => isUnreadable) ? "JE" : "CE",
  message: describeUnusable(files),
});

/** The files and folders that could not be looked into, and may be or hold code. */
export const skippedCode = (files: WorkFile[], endings: SourceEndings): WorkFile[] =>
  files.filter(
    (file) => file.fault && (isSource(file.name, endings) || isHeader(file.name) || isClosed(file)),
  );
