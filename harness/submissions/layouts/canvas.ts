import { type Claim, type Layout, mostlyFit } from "./layout.ts";

// Text and links that were handed in have no attachment number.
const rest = String.raw`_(?:(?<upload>\d+)_(?<name>.+)|(?<page>text|link)\.html)$`;
const anonymous = new RegExp(`^(?<late>LATE_)?anon_(?<code>[A-Za-z0-9]+)${rest}`, "s");
const named = new RegExp(
  String.raw`^(?<who>[^\s.]*?)(?<late>_LATE|_late)?_(?<user>\d+)${rest}`,
  "s",
);

function claimOf(fileName: string): Claim[] {
  const found = (anonymous.exec(fileName) ?? named.exec(fileName))?.groups;
  if (!found) return [];
  const { who, user = "", code, late, upload, name, page } = found;
  const student = code ? { id: `anon_${code}` } : { id: `${who}_${user}`, lmsId: user };
  return [
    { student, name: name ?? `${page}.html`, late: Boolean(late), upload: Number(upload ?? 0) },
  ];
}

export const canvas: Layout = {
  // Canvas writes no folders; one with such a name is a student's zip that was unpacked by hand.
  recognises: (items) =>
    items.some((item) => item.kind !== "folder" && claimOf(item.name).length > 0) &&
    mostlyFit(items, ({ name }) => claimOf(name).length > 0),
  open: () => (item) => claimOf(item.name),
};
