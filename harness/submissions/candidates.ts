import { stemOf, withRealEnding } from "../programs/names.ts";
import type { ProgramFile } from "../programs/program.ts";
import { distinctCandidates, lastUploadAmong } from "./choose.ts";
import type { Candidate, CandidateFinder, Matching, StudentFiles } from "./matching.ts";
import { programFinder } from "./programs.ts";
import { projectFinder } from "./projects.ts";
import type { ProblemNames, Work } from "./types.ts";

/** By problem id. */
export type Candidates = Map<string, Candidate[]>;

export function unusedBy(candidates: Candidates, files: ProgramFile[]): ProgramFile[] {
  const used = [...candidates.values()].flat().flatMap(({ program }) => program.files);
  const usedPaths = new Set(used.map(({ path }) => path));
  return files.filter(({ path }) => !usedPaths.has(path));
}

function finderFor(
  problem: ProblemNames,
  work: Work,
  student: StudentFiles,
  matching: Matching,
): CandidateFinder {
  if (!problem.commands) return programFinder(problem, student, matching);
  const handedIn = {
    files: work.files.filter(({ fault }) => !fault),
    emptyFolders: work.emptyFolders,
    endings: matching.endings,
    tree: student.tree,
  };
  return projectFinder(problem.id, problem.commands, handedIn, matching.names);
}

/** Each problem's candidates: by its very name, or else among the files that none has taken. */
export function findCandidates(
  work: Work,
  student: StudentFiles,
  matching: Matching,
): { candidates: Candidates; notes: string[] } {
  const { problems, names } = matching;
  const { sources, tree, problemsOf } = student;
  const finders = new Map(
    problems.map((problem) => [problem.id, finderFor(problem, work, student, matching)]),
  );
  const candidates: Candidates = new Map();
  const notes: string[] = [];

  const unnamed = sources.filter((file) => problemsOf(file).length === 0);
  for (const [problem, finder] of finders) {
    const named = distinctCandidates(finder.named(unnamed), tree);
    const last = lastUploadAmong(named);
    candidates.set(problem, last ? [last] : named);
    const uploads = `${named.length} uploads for ${problem}`;
    if (last) notes.push(`${last.origin} is the last of ${uploads}, and was taken.`);
  }

  const spare = unusedBy(candidates, sources);
  // A file with a problem's very name that cannot be used is not replaced by one that is like it.
  const faultyStems = work.files
    .filter(({ fault }) => fault)
    .map(({ name }) => stemOf(withRealEnding(name, matching.endings)));
  const withFaultyFile = new Set(faultyStems.flatMap(names.named));
  for (const [problem, finder] of finders) {
    if (candidates.get(problem)?.length || withFaultyFile.has(problem)) continue;
    const loose = problems.length === 1 ? finder.whole() : finder.mentioning(spare);
    const distinct = distinctCandidates(loose, tree);
    candidates.set(problem, distinct);
    const origin = distinct[0]?.origin === "./" ? "The top folder" : distinct[0]?.origin;
    if (distinct.length === 1 && problems.length > 1)
      notes.push(`${origin} was taken for ${problem}.`);
  }
  return { candidates, notes };
}
