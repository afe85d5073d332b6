import { posix } from "node:path";
import { naturally } from "../common/order.ts";
import { listed } from "../common/words.ts";
import { asProgram } from "../programs/companions/index.ts";
import { endingOf, isHeader, isSource, stemOf, withRealEnding } from "../programs/names.ts";
import type { ProgramFile, SourceEndings } from "../programs/program.ts";
import { type Candidate, candidateFinder } from "./candidates.ts";
import { kindOf } from "./documents.ts";
import type { NameMatcher } from "./problem-names.ts";
import type { Handin, Student, Work, WorkFile } from "./types.ts";

export interface Matching {
  problems: string[];
  names: NameMatcher;
  endings: SourceEndings;
}

const whyUnusable = (file: WorkFile): string =>
  `${file.name} ${file.fault ?? `is ${kindOf(file.name) ?? "not a source file: its ending is that of no language of this course"}`}`;

/** What the student handed in for a problem that has no source file. */
function unusableFor(
  problem: string,
  files: WorkFile[],
  { problems, names, endings }: Matching,
): WorkFile[] {
  return files.filter((file) => {
    if (!file.fault && isSource(file.name, endings)) return false;
    const ids = [
      ...file.name.split("/").slice(0, -1),
      stemOf(file.name),
      stemOf(stemOf(file.name)),
    ].flatMap(names.named);
    if (ids.length > 0) return ids.includes(problem);
    // An archive or a folder that could not be opened may hold any problem.
    const isClosed =
      /^\.(zip|rar|7z|tar|gz|tgz)$/.test(endingOf(file.name)) ||
      (file.fault && !endingOf(file.name));
    return Boolean(isClosed) || problems.length === 1;
  });
}

/** Canvas calls a second upload of sum.py sum-1.py. The last upload of one file is then no guess. */
function lastUpload(candidates: Candidate[], files: WorkFile[]): Candidate | undefined {
  if (candidates.length < 2) return undefined;
  const firstNames = new Set(
    candidates.map(({ origin }) => origin.replace(/^([^/]*)-\d+(\.\w+(\/|$))/, "$1$2")),
  );
  const uploads = candidates.map(
    (each) => files.find(({ path }) => path === each.files[0]?.path)?.upload ?? 0,
  );
  const isClear =
    firstNames.size === 1 && !uploads.includes(0) && new Set(uploads).size === uploads.length;
  return isClear ? candidates[uploads.indexOf(Math.max(...uploads))] : undefined;
}

function toHandin(problem: string, candidates: Candidate[], shared: boolean): Handin | undefined {
  const [only] = candidates;
  if (!only) return undefined;
  if (candidates.length === 1 && !shared)
    return { origin: only.origin, program: asProgram(only.files, only.entry) };
  const origins = listed(candidates.map(({ origin }) => origin));
  const message = shared
    ? `${origins} could be the answer to ${problem} or to another problem. Rename it, or set the score in overrides.yaml.`
    : `Not graded, since each of these could be the answer to ${problem}: ${origins}. Keep one, or set the score in overrides.yaml.`;
  return { verdict: "JE", message };
}

/** Gives each problem the student's file or folder for it, and notes what was left over. */
export function matchWork(
  { files: handedIn, notes: earlierNotes, ...identity }: Work,
  matching: Matching,
): Student {
  const { problems, names, endings } = matching;
  const files = handedIn
    .map((file) => ({ ...file, name: posix.normalize(withRealEnding(file.name, endings)) }))
    .sort((a, b) => naturally(a.name, b.name));
  const finder = candidateFinder(
    files.filter((file) => !file.fault),
    names,
    endings,
  );
  const found = new Map(problems.map((problem) => [problem, finder.named(problem)]));
  const unused = (): ProgramFile[] => {
    const used = new Set(
      [...found.values()].flat().flatMap((each) => each.files.map(({ path }) => path)),
    );
    return finder.sources.filter(({ path }) => !used.has(path));
  };
  const notes = [...earlierNotes];
  const spare = unused();
  for (const problem of problems.filter((id) => found.get(id)?.length === 0)) {
    // A file that has the problem's very name and cannot be read is not replaced by one that is merely like it.
    if (files.some((file) => file.fault && names.named(stemOf(file.name)).includes(problem)))
      continue;
    const loose = problems.length === 1 ? finder.whole(problem) : finder.mentioning(problem, spare);
    found.set(problem, loose);
    if (loose.length === 1 && problems.length > 1)
      notes.push(`${loose[0]?.origin} was taken for ${problem}.`);
  }

  const unmatched = unused().map(({ name }) => name);
  const handins = new Map<string, Handin>();
  const latePaths = new Set(files.filter((file) => file.late).map(({ path }) => path));
  for (const [problem, all] of found) {
    const last =
      all.every(({ origin }) => !spare.some(({ name }) => name === origin)) &&
      lastUpload(all, files);
    if (last)
      notes.push(
        `${last.origin} is the last of ${all.length} uploads for ${problem}, and was taken.`,
      );
    const candidates = last ? [last] : all;
    const isShared = candidates.some(({ origin }) => names.named(stemOf(origin)).length > 1);
    const unusable = candidates.length > 0 ? [] : unusableFor(problem, files, matching);
    let handin = toHandin(problem, candidates, isShared);
    if (handin && "message" in handin) notes.push(handin.message);
    if (unusable.length > 0)
      handin = { verdict: "CE", message: `${listed(unusable.map(whyUnusable), "; ")}.` };
    if (!handin && unmatched.length > 0) {
      handin = {
        verdict: "MISSING",
        message: `No file is named for ${problem}. Not matched: ${listed(unmatched)}.`,
      };
    }
    const isLate = [...candidates.flatMap((each) => each.files), ...unusable].some(({ path }) =>
      latePaths.has(path),
    );
    if (handin) handins.set(problem, isLate ? { ...handin, late: true } : handin);
  }
  if (unmatched.length > 0) notes.push(`Matched no problem: ${unmatched.join(", ")}`);
  if (handins.size === 0 && files.length > 0)
    notes.push(`Handed in no source file: ${listed(files.map(({ name }) => name))}.`);
  const skipped = files.filter(
    ({ name, fault }) =>
      fault && (isSource(name, endings) || isHeader(name) || /^(\.zip)?$/.test(endingOf(name))),
  );
  if (skipped.length > 0) notes.push(`${listed(skipped.map(whyUnusable), "; ")}.`);
  return { ...identity, notes, handins };
}
