import { withGuesses } from "../programs/assemble.ts";
import { stemOf } from "../programs/names.ts";
import type { Candidate } from "./matching.ts";
import { foldersOf } from "./origins.ts";
import type { NameMatcher } from "./problem-names.ts";
import type { Handin } from "./types.ts";

/** The problems that a candidate answers if the end of its name is a copy mark. */
function otherReadings({ origin, upload }: Candidate, names: NameMatcher): string[] {
  const parts = [...foldersOf(origin), stemOf(origin)];
  // Only Canvas adds "-2", and only to what was uploaded. Browsers add "(2)" anywhere.
  const marked = parts.filter((part, depth) => (upload && depth === 0) || part.includes("("));
  return marked.flatMap(names.namedIfCopy);
}

/**
 * Canvas calls the third upload of sum.py sum-2.py, which is also the name for a problem sum-2.
 * Where sum then has no answer, both results say so. Gives the same as notes on the student.
 */
export function noteCopyMarkDoubts(
  handins: Map<string, Handin>,
  candidates: Map<string, Candidate[]>,
  names: NameMatcher,
): string[] {
  const notes: string[] = [];
  for (const [takenFor, [candidate]] of candidates) {
    if (!candidate) continue;
    const unanswered = otherReadings(candidate, names).filter((id) => !candidates.get(id)?.length);
    for (const problem of unanswered) {
      const note =
        `${candidate.origin} was taken for ${takenFor}, but may be a copy or a later upload ` +
        `of the answer to ${problem}. If so, rename it.`;
      notes.push(note);
      const missing = handins.get(problem);
      const noProgram = missing && "verdict" in missing ? missing : undefined;
      handins.set(problem, { verdict: "MISSING", message: note, ...noProgram, guesses: [note] });
      const taken = handins.get(takenFor);
      if (taken && "program" in taken)
        handins.set(takenFor, { ...taken, program: withGuesses(taken.program, [note]) });
    }
  }
  return notes;
}
