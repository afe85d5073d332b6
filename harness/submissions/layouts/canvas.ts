import type { Item } from "../types.ts";
import { type Claim, type Layout, mostlyFit } from "./layout.ts";
import { canvasAddress } from "./return-address.ts";

// Text and links that were handed in have no attachment number.
const rest = String.raw`_(?:(?<upload>\d+)_(?<name>.+)|(?<page>text|link)\.html)$`;
const anonymous = new RegExp(`^(?<late>LATE_)?anon_(?<code>[A-Za-z0-9]+)${rest}`, "s");
const named = new RegExp(
  String.raw`^(?<who>[^\s.]*?)(?<late>_LATE|_late)?_(?<user>\d+)${rest}`,
  "s",
);

/** Canvas numbers attachments as they come, so those of one assignment lie within this factor. */
const UPLOAD_SPREAD = 2;

function claimOf(fileName: string): Claim | undefined {
  const found = (anonymous.exec(fileName) ?? named.exec(fileName))?.groups;
  if (!found) return undefined;
  const { who, user = "", code, late, upload, name, page } = found;
  const student = code ? { id: `anon_${code}` } : { id: `${who}_${user}`, lmsId: user };
  return {
    student,
    name: name ?? `${page}.html`,
    late: Boolean(late),
    upload: Number(upload ?? 0),
  };
}

/**
 * team_12_101_9001_sum.py is either user 12's 9001_sum.py, or the sum.py that user 101 handed in
 * for the group team_12. Given the first reading, this gives the second, if there is one.
 */
function asGroupClaim({ student, name = "", late, upload }: Claim): Claim | undefined {
  if (late || !upload || !student.lmsId) return undefined;
  const claim = claimOf(`_${upload}_${name}`);
  if (claim?.student.id !== `_${upload}`) return undefined;
  return { ...claim, student: { id: `${student.id}_${upload}`, lmsId: String(upload) } };
}

/** Whether the claims come from team_1, team_2 and so on: one name with several numbers. */
function areNumberedGroups(claims: Claim[]): boolean {
  const ids = new Set(claims.map(({ student }) => student.id));
  const names = new Set([...ids].map((id) => id.replace(/_\d+$/, "")));
  return ids.size > 1 && names.size === 1;
}

/** Chooses between the two readings of a name by the other files of the download. */
function readingChooser(items: Item[]): (claim: Claim) => Claim {
  const claims = items.flatMap(({ name }) => claimOf(name) ?? []);
  const sureUploads = claims
    .flatMap((claim) => (claim.upload && !asGroupClaim(claim) ? [claim.upload] : []))
    .sort((a, b) => a - b);
  const usualUpload = sureUploads[Math.floor(sureUploads.length / 2)];
  if (usualUpload === undefined && areNumberedGroups(claims.filter(asGroupClaim)))
    return (claim) => asGroupClaim(claim) ?? claim;

  const isLikely = ({ upload }: Claim): boolean =>
    !upload ||
    !usualUpload ||
    Math.max(upload / usualUpload, usualUpload / upload) <= UPLOAD_SPREAD;
  return (claim) => {
    const groupClaim = asGroupClaim(claim);
    if (!groupClaim) return claim;
    if (isLikely(claim) !== isLikely(groupClaim)) return isLikely(claim) ? claim : groupClaim;
    return { ...claim, student: { ...claim.student, lmsIdInDoubt: true } };
  };
}

export const canvas: Layout = {
  // Canvas writes no folders; one with such a name is a student's zip that was unpacked by hand.
  recognises: (items) =>
    items.some((item) => item.kind !== "folder" && claimOf(item.name)) &&
    mostlyFit(items, ({ name }) => claimOf(name) !== undefined),
  open(items) {
    const chooseReading = readingChooser(items);
    return (item) => {
      const firstReading = claimOf(item.name);
      if (!firstReading) return [];
      const claim = chooseReading(firstReading);
      if (!claim.upload) return [claim];
      return [{ ...claim, student: { ...claim.student, returnAddress: canvasAddress(item.name) } }];
    };
  },
};
