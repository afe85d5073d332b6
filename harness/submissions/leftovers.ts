import { withoutUploadMark } from "../programs/copy-marks.ts";
import { isHeader, stemOf } from "../programs/names.ts";
import { isPlainlyForTesting } from "../programs/own-tests.ts";
import type { ProgramFile } from "../programs/program.ts";
import { writtenSources } from "../programs/sources.ts";
import { type Candidates, unusedBy } from "./candidates.ts";
import type { Matching, StudentFiles } from "./matching.ts";
import { isInOthersFolder } from "./origins.ts";
import type { WorkFile } from "./types.ts";
import { skippedCode } from "./unusable.ts";

/** The code that a student handed in, and that is part of no program. */
export interface Leftovers {
  /** The names of the source files that answer no problem. */
  unmatched: string[];
  /** What could not be looked into. */
  skipped: WorkFile[];
  /** The names of all that could have belonged to a problem's program. */
  leftOutOf(problem: string): string[];
}

const namesOf = (files: ProgramFile[]): string[] => files.map(({ name }) => name);

export function findLeftovers(
  files: WorkFile[],
  student: StudentFiles,
  candidates: Candidates,
  { problems, names, endings }: Matching,
): Leftovers {
  const uploaded = [...candidates.values()].flat().filter(({ upload }) => upload);
  const uploadedNames = new Set(uploaded.map(({ origin }) => withoutUploadMark(origin)));
  const isEarlierUpload = (name: string): boolean => uploadedNames.has(withoutUploadMark(name));
  const headers = student.files.filter(({ name }) => isHeader(name));
  const hasFunctions = problems.some(
    ({ id, takesFunctions }) => takesFunctions && candidates.get(id)?.length,
  );
  const unusedAmong = (code: ProgramFile[]): ProgramFile[] =>
    unusedBy(candidates, code).filter(
      (file) => !(hasFunctions && isPlainlyForTesting(file, student.tree)),
    );
  const unusedCode = unusedAmong([...writtenSources(student.files, endings), ...headers]);
  const skipped = skippedCode(files, endings);
  const isAnothers = (name: string, problem: string): boolean =>
    isInOthersFolder(problem, name, names) ||
    names.named(stemOf(name)).some((id) => id !== problem);
  return {
    unmatched: namesOf(unusedAmong(student.sources)).filter((name) => !isEarlierUpload(name)),
    skipped,
    leftOutOf: (problem) =>
      namesOf([...unusedCode, ...skipped]).filter((name) => !isAnothers(name, problem)),
  };
}
