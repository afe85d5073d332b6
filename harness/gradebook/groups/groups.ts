// What a roster's groups mean. A column called "group" may as well hold lab sections.
import { groupBy } from "../../common/lists.ts";
import { listed } from "../../common/words.ts";
import type { Student } from "../../submissions/types.ts";
import type { ClassList, Person } from "../sheets/class-list.ts";
import { shareWork } from "./share-work.ts";

/** Problems that are handed in together: an assignment, or all that are of none. */
export interface Batch {
  assignment?: string | undefined;
  problems: string[];
  /** The most students who may hand in together, if the course says. */
  groupSize?: number | undefined;
}

export interface GroupRules {
  file: string;
  batches: Batch[];
  encoding?: string | undefined;
}

const USUAL_LARGEST_GROUP = 6;

const spellingKey = (group: string): string => group.toLowerCase().replace(/[\s_]/g, "");

/** The rows of each group that the sheet lists. */
export const listedGroups = (people: Person[]): Person[][] => {
  const grouped = people.filter(({ listedGroup }) => listedGroup);
  return [...groupBy(grouped, ({ listedGroup = "" }) => spellingKey(listedGroup)).values()];
};

const largestOf = (groups: unknown[][]): number =>
  Math.max(0, ...groups.map(({ length }) => length));

const allows = ({ groupSize = USUAL_LARGEST_GROUP }: Batch, size: number): boolean =>
  size <= groupSize;

/** Lets work that is named for a listed group find its members, unless they are sections. */
export function withPairableGroups(list: ClassList, batches: Batch[]): ClassList {
  const groups = listedGroups(list.people);
  if (list.kind === "moodle" || !batches.some((batch) => allows(batch, largestOf(groups))))
    return list;
  const spellingOf = new Map(
    groups.flatMap((members) => members.map((each) => [each, members[0]?.listedGroup] as const)),
  );
  return { ...list, people: list.people.map((each) => ({ ...each, group: spellingOf.get(each) })) };
}

const hasWork = ({ handins }: Student): boolean => handins.size > 0;

function sectionsWarning(groups: Student[][], batch: Batch, file: string): string[] {
  const wouldShare = groups.some((members) => members.some(hasWork) && !members.every(hasWork));
  if (!wouldShare || batch.groupSize === 1) return [];
  const size = largestOf(groups);
  return [
    `${file}: a group has ${size} members, so its groups are taken for sections, and nobody ` +
      `gets another's work. If they hand in together, set groupSize: ${size} in course.yaml; ` +
      "if not, groupSize: 1.",
  ];
}

function withDisputeNotes(members: Student[], disputed: string[]): Student[] {
  if (disputed.length === 0) return members;
  const note = `The group handed in different work for ${disputed.join(", ")}, so none is shared.`;
  return members.map((member) => ({ ...member, notes: [...member.notes, note] }));
}

/** Such as "s02 (from s01)". */
function describeReceivers(students: Student[]): string[] {
  return students.flatMap(({ id, handins }) => {
    const givers = new Set([...handins.values()].flatMap(({ handedInBy }) => handedInBy ?? []));
    return givers.size > 0 ? [`${id} (from ${[...givers].join(", ")})`] : [];
  });
}

/** Shares each group's work. `groups` holds the members under the name of their group. */
export function shareInGroups(
  groups: Map<string, Student[]>,
  { file, batches, encoding }: GroupRules,
): { members: Student[]; disputedGroups: Set<string>; warnings: string[] } {
  const current = new Map(groups);
  const warnings = new Set<string>();
  const disputedGroups = new Set<string>();
  const largest = largestOf([...groups.values()]);
  for (const batch of batches) {
    if (!allows(batch, largest)) {
      for (const each of sectionsWarning([...groups.values()], batch, file)) warnings.add(each);
      continue;
    }
    for (const [name, given] of current) {
      if (given.length < 2) continue;
      const named = given.map((member) => ({ ...member, group: name }));
      const { members, disputed } = shareWork(named, batch.problems, encoding);
      current.set(name, withDisputeNotes(members, disputed));
      if (disputed.length === 0) continue;
      disputedGroups.add(name);
      warnings.add(
        `The members of the group "${name}" handed in different work for ${disputed.join(", ")}, ` +
          `so each is graded on their own: ${listed(members.map(({ id }) => id))}. ` +
          "To give them one result, remove the other work or use an override.",
      );
    }
  }
  const members = [...current.values()].flat();
  const receivers = describeReceivers(members);
  if (receivers.length > 0 && batches.some(({ groupSize }) => groupSize === undefined)) {
    warnings.add(
      `${file}: by its groups, these get a partner's work: ${receivers.join("; ")}. ` +
        "If that is meant, groupSize in course.yaml ends this warning; if not, set groupSize: 1.",
    );
  }
  return { members, disputedGroups, warnings: [...warnings] };
}
