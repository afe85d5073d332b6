import { readRange } from "../../common/chunks.ts";
import { decodeText } from "../../common/text/decode.ts";
import { MIB } from "../../common/units.ts";
import type { Identity, Item } from "../types.ts";
import { UnusableFile } from "../zip/open.ts";
import { type Layout, mostlyFit } from "./layout.ts";

// The word before the time is "attempt", in the language of the course.
const pattern = /^(?<owner>.+?_.+?)_\p{L}+_(?<attempt>\d{4}(?:-\d\d){5})(?:_(?<name>.+)|\.txt)$/su;
const RECEIPT_BYTES = MIB;

const partsOf = (item: Item): Record<string, string | undefined> =>
  pattern.exec(item.name)?.groups ?? {};

/** A receipt starts "Name: Student One (username)". */
async function readReceipt(
  item: Item,
  owner: string,
  encoding: string | undefined,
): Promise<Identity | undefined> {
  if (item.kind !== "file" || item.size() > RECEIPT_BYTES) return undefined;
  try {
    const { text } = decodeText(readRange(await item.save(), 0, item.size()), encoding);
    const [, name = "", id] = /^[^:\n]{1,40}: *(.{0,200}) \(([^()\n]+)\)/.exec(text) ?? [];
    return id && owner.endsWith(`_${id}`) ? { id, name } : undefined;
  } catch (error) {
    if (error instanceof UnusableFile) return undefined;
    throw error;
  }
}

/** Both the assignment and the username may hold "_". The assignment is what all owners share. */
function sharedStart([first = "", ...others]: string[]): string {
  let start = first.slice(0, first.lastIndexOf("_") + 1);
  while (!others.every((owner) => owner.startsWith(start))) start = start.replace(/[^_]*_$/, "");
  return start;
}

export const blackboard: Layout = {
  recognises: (items) => mostlyFit(items, ({ name }) => pattern.test(name)),
  async open(items, { encoding }) {
    const known = new Map<string, Identity>();
    let assignment = sharedStart(items.flatMap((item) => partsOf(item).owner ?? []));
    for (const item of items) {
      const { owner, name } = partsOf(item);
      const student = owner && !name && (await readReceipt(item, owner, encoding));
      if (!student) continue;
      known.set(owner, student);
      assignment = owner.slice(0, -student.id.length);
    }
    return (item) => {
      const { owner, attempt = "", name } = partsOf(item);
      if (!owner) return [];
      const id = owner.startsWith(assignment) ? owner.slice(assignment.length) : owner;
      const text = attempt.replace(/-(\d\d)-(\d\d)-(\d\d)$/, " $1:$2:$3");
      const submitted = { text, source: "the download" };
      return [{ student: known.get(owner) ?? { id }, attempt, submitted, ...(name && { name }) }];
    };
  },
};
