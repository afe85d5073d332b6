import { listed } from "../common/words.ts";
import { lastUpload } from "../programs/copy-marks.ts";
import { endingOf, stemOf } from "../programs/names.ts";
import type { FileTree } from "../programs/tree.ts";
import type { Candidate } from "./matching.ts";
import type { NameMatcher } from "./problem-names.ts";
import type { Handin } from "./types.ts";

function isPartOf({ program: inner }: Candidate, { program: outer }: Candidate): boolean {
  if (inner.files.length >= outer.files.length) return false;
  return inner.files.every(({ path }) => outer.files.some((file) => file.path === path));
}

/** Drops a candidate that is only a part of another, or a copy of an earlier one. */
export function distinctCandidates(candidates: Candidate[], tree: FileTree): Candidate[] {
  if (candidates.length < 2) return candidates;
  const byContent = new Map<string, Candidate>();
  for (const candidate of candidates) {
    if (candidates.some((other) => isPartOf(candidate, other))) continue;
    const { files } = candidate.program;
    const content = JSON.stringify(files.map((file) => [endingOf(file.name), tree.textOf(file)]));
    if (!byContent.has(content)) byContent.set(content, candidate);
  }
  return [...byContent.values()];
}

/** Canvas calls a second upload of sum.py sum-1.py. The last upload of one file is no guess. */
export function lastUploadAmong(candidates: Candidate[]): Candidate | undefined {
  if (candidates.length < 2) return undefined;
  const uploads = candidates.map((candidate) => ({
    name: candidate.origin,
    upload: candidate.upload ?? 0,
    candidate,
  }));
  return lastUpload(uploads)?.candidate;
}

/** The only candidate's program, or JE where taking one would be a guess. */
export function handinFrom(problem: string, candidates: Candidate[], names: NameMatcher): Handin {
  const [only, ...others] = candidates;
  const origins = listed(candidates.map(({ origin }) => origin));
  const remedy = "or set the score in overrides.yaml.";
  if (candidates.some(({ origin }) => names.named(stemOf(origin)).length > 1)) {
    const cause = `${origins} could be the answer to ${problem} or to another problem.`;
    return { verdict: "JE", message: `${cause} Rename it, ${remedy}` };
  }
  if (only && others.length === 0) return { origin: only.origin, program: only.program };
  const cause = `Not graded, since each of these could be the answer to ${problem}: ${origins}.`;
  return { verdict: "JE", message: `${cause} Keep one, ${remedy}` };
}
