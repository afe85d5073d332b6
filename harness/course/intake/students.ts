import { naturally } from "../../common/order.ts";
import { collector } from "./collect.ts";
import type { Claim, Claimer } from "./layouts/layout.ts";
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
      share.parts.push({ ...each, item });
      shares.set(each.student.id, share);
    }
  }
  return { shares: [...shares.values()].sort((a, b) => naturally(a.student.id, b.student.id)), strays };
}

/** Unpacks a student's last attempt, and matches it to the problems. */
export async function readStudent(
  { student, parts }: Share,
  matching: Matching,
  options: UnpackOptions,
): Promise<{ student: Student; bytes: number }> {
  const attempts = [...new Set(parts.flatMap(({ attempt }) => attempt ?? []))].sort(naturally);
  const last = attempts.at(-1);
  const notes = attempts.length > 1 ? [`The last of ${attempts.length} attempts was taken: ${last}.`] : [];
  const { collect, bytes } = collector(options);
  const files: WorkFile[] = [];
  for (const { item, name, attempt, late = false, upload = 0 } of parts) {
    if (name === undefined || attempt !== last) continue;
    files.push(...(await collect(item, name)).map((file) => ({ ...file, late, upload })));
  }
  // Nothing is known of the work in a folder that could not be opened, so it gets no grade.
  const closed = files.find(({ name }) => name === ".");
  if (!closed) return { student: matchWork({ ...student, files, notes }, matching), bytes: bytes() };
  const handin: Handin = { verdict: "JE", message: `The student's folder ${closed.fault}.` };
  const handins = new Map(matching.problems.map((problem) => [problem, handin]));
  return { student: { ...student, notes: [...notes, handin.message], handins }, bytes: bytes() };
}
