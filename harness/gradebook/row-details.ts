// What a student's row of a roster adds to the student and to the work.
import type { Handin, Student, WrittenTime } from "../submissions/types.ts";
import type { GroupRules } from "./groups/groups.ts";
import { ANY_ASSIGNMENT, type Person } from "./sheets/class-list.ts";
import { keyOf } from "./sheets/headings.ts";

type Roster = Pick<GroupRules, "file" | "batches">;

function withHandins(
  student: Student,
  change: (handin: Handin, problem: string) => Handin,
): Student {
  const handins = [...student.handins].map(([id, handin]) => [id, change(handin, id)] as const);
  return { ...student, handins: new Map(handins) };
}

/** From the column of the problem's own assignment, or else from the one that names none. */
function timesOf(person: Person, problem: string, { file, batches }: Roster): WrittenTime[] {
  const { assignment } = batches.find(({ problems }) => problems.includes(problem)) ?? {};
  return [person, ...(person.repeats ?? [])].flatMap(({ submitted, row: { number: row } }) => {
    const ownText = assignment && submitted?.get(keyOf(assignment));
    if (ownText) return [{ text: ownText, source: `${file}, for ${assignment}`, row }];
    const text = submitted?.get(ANY_ASSIGNMENT);
    return text ? [{ text, source: file, row }] : [];
  });
}

const withLateMark = (handin: Handin, { late }: Person): Handin =>
  late === undefined ? handin : { ...handin, late: late || Boolean(handin.late) };

/** The roster's time outranks the download's, since the instructor gave it. */
export function withDetailsOf(person: Person, student: Student, roster: Roster): Student {
  const name = student.name ?? person.name;
  const allIds = new Set([...(student.otherIds ?? []), ...person.ids]);
  const otherIds = [...allIds].filter((id) => id !== student.id);
  const timed = withHandins(student, (handin, problem) => {
    const submitted = timesOf(person, problem, roster);
    return { ...withLateMark(handin, person), ...(submitted.length > 0 && { submitted }) };
  });
  return { ...timed, ...(name && { name }), ...(otherIds.length > 0 && { otherIds }) };
}

/** Once work is shared, a member's row holds for it too, and any member's row may give its time. */
export function withDetailsAfterSharing(
  person: Person,
  student: Student,
  group: Person[],
  roster: Roster,
): Student {
  const { extendedUntil: text, row } = person;
  return withHandins(student, (handin, problem) => {
    const submitted = handin.submitted ?? group.flatMap((each) => timesOf(each, problem, roster));
    return {
      ...withLateMark(handin, person),
      ...(submitted.length > 0 && { submitted }),
      ...(text && { extendedUntil: { text, source: roster.file, row: row.number } }),
    };
  });
}
