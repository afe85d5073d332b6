import { createReadStream } from "node:fs";
import { createInterface } from "node:readline";
import { parse } from "yaml";
import { z } from "zod";
import { CourseError, messageOf } from "../../common/errors.ts";
import { groupBy } from "../../common/lists.ts";
import { MIB } from "../../common/units.ts";
import { intakeLimits } from "../limits.ts";
import type { Identity, Item } from "../types.ts";
import { type Layout, mostlyFit } from "./layout.ts";

const METADATA = "submission_metadata.yml";
const text = z.string().optional();
const submitter = z.object({ ":name": text, ":sid": text, ":email": text });
const metadata = z.record(
  z.string(),
  z.object({ ":submitters": z.array(submitter), ":created_at": text }).or(z.literal("")),
);

const isSubmission = ({ kind, name }: Item): boolean =>
  kind === "folder" && /^submission_\d+$/.test(name);

/** The file also holds the tests' output for every attempt, and may be too large to parse whole. */
async function wantedFields(path: string): Promise<string> {
  const kept: string[] = [];
  let fieldIndent: number | undefined;
  let isWanted = false;
  for await (const line of createInterface({
    input: createReadStream(path),
    crlfDelay: Number.POSITIVE_INFINITY,
  })) {
    const indent = line.search(/[^ ]/);
    if (indent === 0) {
      if (/^\ufeff?submission_\d+:/.test(line)) kept.push(line.trim());
      isWanted = false;
    } else if (indent > 0) {
      fieldIndent ??= indent;
      if (indent <= fieldIndent && line[indent] !== "-")
        isWanted = /^ +["']?:(submitters|created_at)["']?:/.test(line);
      // Ruby gives a time that occurs twice an anchor, which may lie in a part that is left out.
      if (isWanted && !/:created_at["']?: \*/.test(line)) kept.push(line);
    }
  }
  return kept.join("\n");
}

async function readMetadata(item: Item | undefined): Promise<z.infer<typeof metadata>> {
  if (item?.kind !== "file") return {};
  try {
    if (item.size() > intakeLimits.studentMiB * MIB)
      throw new Error(`it is over ${intakeLimits.studentMiB} MiB`);
    // The failsafe schema reads every value as text, which keeps the zeros of an id.
    const options = { schema: "failsafe", uniqueKeys: false, logLevel: "error" } as const;
    const found = metadata.safeParse(parse(await wantedFields(await item.save()), options));
    if (!found.success) throw new Error("it lists no :submitters");
    return found.data;
  } catch (error) {
    if (error instanceof CourseError) throw error;
    const cause = `cannot be read: ${messageOf(error).split("\n")[0]}`;
    const remedy =
      "Export the submissions again, or name students by their folders with --layout folders.";
    throw new CourseError({ file: METADATA, cause, remedy });
  }
}

type Submitter = z.infer<typeof submitter>;

/** Students type their own :sid. One that two accounts give is the id of neither. */
function sharedSids(submissions: z.infer<typeof metadata>): Set<string | undefined> {
  const people = Object.values(submissions).flatMap((found) => (found ? found[":submitters"] : []));
  const isShared = (holders: Submitter[]): boolean =>
    new Set(holders.flatMap((holder) => holder[":email"] || [])).size > 1;
  const holdersBySid = [...groupBy(people, (person) => person[":sid"])];
  return new Set(holdersBySid.flatMap(([sid, holders]) => (isShared(holders) ? [sid] : [])));
}

function identityOf(
  person: Submitter,
  fallback: string,
  unusableSids: Set<string | undefined>,
): Identity {
  const { ":name": name, ":sid": sid, ":email": email } = person;
  const id = sid && !unusableSids.has(sid) ? sid : fallback;
  return { id, ...(name && { name }), ...(email && { otherIds: [email] }) };
}

export const gradescope: Layout = {
  recognises: (items) => mostlyFit(items, isSubmission),
  async open(items) {
    const submissions = await readMetadata(items.find(({ name }) => name === METADATA));
    const unusableSids = sharedSids(submissions);
    return (item) => {
      if (!isSubmission(item)) return [];
      const entry = submissions[item.name];
      const people = entry && entry[":submitters"].length > 0 ? entry[":submitters"] : [{}];
      const fallback = (index: number): string =>
        index === 0 ? item.name : `${item.name}-${index + 1}`;
      const createdAt = entry ? entry[":created_at"] : undefined;
      return people.map((person, index) => ({
        student: identityOf(person, fallback(index), unusableSids),
        name: ".",
        attempt: item.name,
        ...(createdAt && { submitted: { text: createdAt, source: METADATA } }),
        ...(people.length > 1 && { group: item.name }),
      }));
    };
  },
};
