// Which of a student's attempts count.
import { groupBy } from "../common/lists.ts";
import { naturally } from "../common/order.ts";
import type { Claim } from "./layouts/layout.ts";
import type { Handin, Item, Student } from "./types.ts";

export type Part = Claim & { item: Item };
export type MatchedWork = Pick<Student, "notes" | "handins">;

/** The last comes first. A layout that knows no attempts gives one. */
export function attemptsOf(parts: Part[]): Part[][] {
  const byAttempt = groupBy(parts, ({ attempt = "" }) => attempt);
  return [...byAttempt].sort(([a], [b]) => naturally(b, a)).map(([, own]) => own);
}

export function notesOnAttempts(attempts: Part[][]): string[] {
  if (attempts.length < 2) return [];
  const taken = `The last of ${attempts.length} attempts was taken: ${attempts[0]?.[0]?.attempt}.`;
  const doubt = "Their dates cannot be read for certain, so check that it is the last.";
  return [
    attempts.flat().some(({ isOrderInDoubt }) => isOrderInDoubt) ? `${taken} ${doubt}` : taken,
  ];
}

export function withTimeOf([part]: Part[], work: MatchedWork): MatchedWork {
  if (!part?.submitted) return work;
  const submitted = [part.submitted];
  const handins = [...work.handins].map(([id, handin]) => [id, { ...handin, submitted }] as const);
  return { ...work, handins: new Map(handins) };
}

/** Whether there is a program, or would be if the judge could choose or read it. */
export const holdsAnswer = (handin: Handin | undefined): boolean =>
  handin !== undefined && ("program" in handin || handin.verdict === "JE");

/** Adds an earlier attempt's answers to the problems that the later ones leave unanswered. */
export function withEarlierWork(
  later: MatchedWork,
  earlier: MatchedWork,
  [part]: Part[],
): MatchedWork {
  const added = [...earlier.handins].filter(
    ([problem, handin]) => holdsAnswer(handin) && !holdsAnswer(later.handins.get(problem)),
  );
  if (added.length === 0) return later;
  const problems = added.map(([problem]) => problem).join(", ");
  const note = `For ${problems}, the last attempt that answers it was taken: ${part?.attempt}.`;
  return {
    handins: new Map([...later.handins, ...added]),
    notes: [...later.notes, note, ...earlier.notes],
  };
}
