import { OutOfTime, withinTime } from "../common/deadline.ts";
import { naturally } from "../common/order.ts";
import { collector, OverLimit } from "./collect.ts";
import type { Claim, Claimer } from "./layouts/layout.ts";
import { intakeLimits } from "./limits.ts";
import { type Matching, matchWork } from "./match.ts";
import type { Handin, Identity, Item, Student, WorkFile } from "./types.ts";
import type { UnpackOptions } from "./zip/open.ts";

export interface Share {
  student: Identity;
  parts: (Claim & { item: Item })[];
}

/** Each student's share of a download, and the names of what is nobody's. */
export function shareOut(items: Item[], claim: Claimer): { shares: Share[]; strays: string[] } {
  const shares = new Map<string, Share>();
  const strays: string[] = [];
  for (const item of items) {
    const claims = claim(item);
    if (claims.length === 0) strays.push(item.name);
    for (const each of claims) {
      const share = shares.get(each.student.id) ?? { student: each.student, parts: [] };
      share.student = { ...share.student, ...each.student };
      share.parts.push({ ...each, item });
      shares.set(each.student.id, share);
    }
  }
  return {
    shares: [...shares.values()].sort((a, b) => naturally(a.student.id, b.student.id)),
    strays,
  };
}

/** Unpacks a student's last attempt, and matches it to the problems. */
export async function readStudent(
  { student, parts }: Share,
  matching: Matching,
  options: UnpackOptions,
): Promise<{ student: Student; bytes: number }> {
  const attempts = [...new Set(parts.flatMap(({ attempt }) => attempt ?? []))].sort(naturally);
  const last = attempts.at(-1);
  const notes =
    attempts.length > 1 ? [`The last of ${attempts.length} attempts was taken: ${last}.`] : [];
  const { collect, bytes } = collector(options);
  // Work that could not be looked through gets no grade.
  const undecided = (cause: string): Student => {
    const message = `The student's folder ${cause}. Put it right, or set the scores in overrides.yaml.`;
    const handins = new Map<string, Handin>(
      matching.problems.map((problem) => [problem, { verdict: "JE", message }]),
    );
    return { ...student, notes: [...notes, message], handins };
  };
  const files: WorkFile[] = [];
  try {
    for (const { item, name, attempt, late = false, upload = 0 } of parts) {
      if (name === undefined || attempt !== last) continue;
      files.push(...(await collect(item, name)).map((file) => ({ ...file, late, upload })));
    }
  } catch (error) {
    if (!(error instanceof OverLimit)) throw error;
    return { student: undecided(`goes past the limit of ${error.message}`), bytes: bytes() };
  }
  const fault = files.find(({ name }) => name === ".")?.fault;
  if (fault) return { student: undecided(fault), bytes: bytes() };
  const match = (): Student => matchWork({ ...student, files, notes }, matching);
  try {
    return { student: withinTime(intakeLimits.matchingSeconds * 1000, match), bytes: bytes() };
  } catch (error) {
    // A RangeError is a stack or a string that grew too large.
    if (!(error instanceof OutOfTime || error instanceof RangeError)) throw error;
    return { student: undecided("is too intricate to be matched to the problems"), bytes: bytes() };
  }
}
