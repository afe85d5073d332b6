import { posix } from "node:path";
import { memoised } from "../common/memo.ts";
import { naturally } from "../common/order.ts";
import { listed } from "../common/words.ts";
import { leftOutGuess, withGuesses } from "../programs/assemble.ts";
import { isSource, stemOf, withRealEnding } from "../programs/names.ts";
import type { ProgramFile } from "../programs/program.ts";
import { usableSources } from "../programs/sources.ts";
import { treeOf } from "../programs/tree.ts";
import { findCandidates } from "./candidates.ts";
import { handinFrom } from "./choose.ts";
import { noteCopyMarkDoubts } from "./copy-marks.ts";
import { findLeftovers, type Leftovers } from "./leftovers.ts";
import type { Candidate, Matching, StudentFiles } from "./matching.ts";
import { foldersOf } from "./origins.ts";
import type { Handin, Student, Work, WorkFile } from "./types.ts";
import { describeUnusable, unusableFor, verdictOnUnusable } from "./unusable.ts";

function indexFiles(
  all: WorkFile[],
  { names, endings }: Matching,
  checkTime: () => void,
): StudentFiles {
  const files = all.filter(({ fault }) => !fault);
  const tree = treeOf(files, checkTime);
  const problemsByPath = new Map<string, string[]>();
  const problemsOf = ({ name, path }: ProgramFile): string[] =>
    memoised(problemsByPath, path, () =>
      isSource(name, endings) ? names.named(stemOf(name)) : [],
    );
  return { files, sources: usableSources(files, endings, tree), tree, problemsOf };
}

/** The problem of another assignment that a file is named for, if none of this one's is. */
function otherProblemOf(path: string, { names, otherNames }: Matching): string | undefined {
  const parts = [...foldersOf(path), stemOf(path)];
  if (parts.some((part) => names.named(part).length > 0)) return undefined;
  return parts.flatMap((part) => otherNames?.named(part) ?? [])[0];
}

function handinFor(
  problem: string,
  candidates: Candidate[],
  { files, leftovers }: { files: WorkFile[]; leftovers: Leftovers },
  matching: Matching,
): Handin | undefined {
  const latePaths = new Set(files.filter(({ late }) => late).map(({ path }) => path));
  const markedIfLate = (handin: Handin, parts: ProgramFile[]): Handin =>
    parts.some(({ path }) => latePaths.has(path)) ? { ...handin, late: true } : handin;

  if (candidates.length === 0) {
    const unusable = unusableFor(problem, files, matching);
    if (unusable.length > 0) return markedIfLate(verdictOnUnusable(unusable), unusable);
    if (leftovers.unmatched.length === 0) return undefined;
    const message = `No file is named for ${problem}. Not matched: ${listed(leftovers.unmatched)}.`;
    return { verdict: "MISSING", message };
  }
  const parts = candidates.flatMap(({ program }) => program.files);
  const handin = markedIfLate(handinFrom(problem, candidates, matching.names), parts);
  if (!("program" in handin)) return handin;
  const leftOut = leftovers.leftOutOf(problem).filter((name) => !otherProblemOf(name, matching));
  const guesses = leftOutGuess(handin.program, leftOut);
  const { origin = "" } = handin;
  const other = otherProblemOf(origin, matching);
  if (other) guesses.push(`${origin} was taken for ${problem}, but is named for ${other}.`);
  return { ...handin, program: withGuesses(handin.program, guesses) };
}

/** Gives each problem the student's program for it, and notes what was left over. */
export function matchWork(
  work: Work,
  matching: Matching,
  checkTime: () => void,
): Pick<Student, "notes" | "handins"> {
  const files = work.files
    .map((file) => ({
      ...file,
      name: posix.normalize(withRealEnding(file.name, matching.endings)),
    }))
    .sort((a, b) => naturally(a.name, b.name));
  const student = indexFiles(files, matching, checkTime);
  const { candidates, notes } = findCandidates(work, student, matching);
  const leftovers = findLeftovers(files, student, candidates, matching);

  const handins = new Map<string, Handin>();
  for (const [problem, all] of candidates) {
    // An assignment's only problem takes any file, but has no need to choose among last week's.
    const found = all.filter(({ origin }) => all.length === 1 || !otherProblemOf(origin, matching));
    const handin = handinFor(problem, found, { files, leftovers }, matching);
    if (handin) handins.set(problem, handin);
    if (handin && "message" in handin && found.length > 0) notes.push(handin.message);
  }
  notes.push(...noteCopyMarkDoubts(handins, candidates, matching.names));
  const { skipped } = leftovers;
  // A folder may hold the whole term. Its other files matter only while an answer is missing.
  const isComplete = [...candidates.values()].every((found) => found.length > 0);
  const unmatched = leftovers.unmatched.filter(
    (name) => !isComplete || !otherProblemOf(name, matching),
  );
  if (unmatched.length > 0) notes.push(`Matched no problem: ${unmatched.join(", ")}`);
  if (handins.size === 0 && files.length > 0)
    notes.push(`Handed in no source file: ${listed(files.map(({ name }) => name))}.`);
  if (skipped.length > 0) notes.push(describeUnusable(skipped));
  return { notes, handins };
}
