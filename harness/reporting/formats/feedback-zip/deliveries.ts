// Who gets which file of the zip. A file under a wrong number reaches somebody else, so a student
// whose number is not certain is left out, and named.

import { groupBy } from "../../../common/lists.ts";
import { Remarks } from "../../../gradebook/remarks.ts";
import type { ReturnAddress } from "../../../record/marks.ts";
import type { GradeRecord, StudentRecord, SubmissionResult } from "../../../record/schema.ts";
import { studentLabel } from "../../../record/student-label.ts";
import { moodleAddress } from "../../../submissions/layouts/return-address.ts";
import { type Standing, standingsOf } from "../../model/standings.ts";
import { sharedResult } from "./shared-result.ts";

export interface Delivery {
  address: ReturnAddress;
  /** Everybody who may get the file. The first is the one whom its name stands for. */
  readers: Standing[];
}

const handedIn = ({ results }: Standing): boolean =>
  results.some((result) => result && (result.verdict !== "MISSING" || result.marks));

/**
 * In a group assignment Moodle reads each number as a group's, so a participant's would send the
 * file to strangers. It is none if each download is named for its own student's number.
 */
const areNumbersParticipants = (students: StudentRecord[]): boolean =>
  students.some(({ returnAddress }) => returnAddress?.system === "moodle") &&
  students.every(
    ({ returnAddress, id, lmsId }) =>
      !returnAddress || (returnAddress.prefix === id && id.endsWith(`_${lmsId}`)),
  );

function addressFinder({
  students,
}: GradeRecord): (standing: Standing) => ReturnAddress | undefined {
  const canUseParticipants = areNumbersParticipants(students);
  return (standing) => {
    const { returnAddress, lmsId, id, name = "Participant" } = standing.student;
    if (returnAddress) return returnAddress;
    // Only Moodle's worksheet gives an id that ends in the number.
    const isParticipant = canUseParticipants && lmsId && id.endsWith(`_${lmsId}`);
    return isParticipant && handedIn(standing) ? moodleAddress(name, lmsId) : undefined;
  };
}

/** The zip's files, and what the instructor should know of them, as sentences. */
export function deliveriesOf(record: GradeRecord): { deliveries: Delivery[]; remarks: string[] } {
  // A shard has only a part of each student's results.
  const isReturnable = !record.shard && record.students.some(({ returnAddress }) => returnAddress);
  if (!isReturnable) return { deliveries: [], remarks: [] };
  const addressOf = addressFinder(record);
  const standings = standingsOf(record);
  const byPrefix = groupBy(standings, (standing) => addressOf(standing)?.prefix);
  const unaddressed = byPrefix.get(undefined) ?? [];
  const unaddressedByGroup = groupBy(unaddressed, ({ student }) => student.group);
  const deliveries = [...byPrefix.values()].flatMap((readers): Delivery[] => {
    const address = readers[0] && addressOf(readers[0]);
    if (!address) return [];
    // Canvas copies a comment to the whole group, and the download does not say if there is one.
    const group = address.system === "canvas" ? readers[0]?.student.group : undefined;
    const partners = group === undefined ? [] : (unaddressedByGroup.get(group) ?? []);
    return [{ address, readers: [...readers, ...partners] }];
  });

  const remarks = new Remarks();
  const reached = new Set(deliveries.flatMap(({ readers }) => readers));
  for (const standing of unaddressed)
    remarks.add(whyUnaddressed(standing, reached.has(standing)), studentLabel(standing.student));
  for (const { readers } of deliveries.filter(({ readers }) => haveOwnResults(record, readers))) {
    const labels = readers.map(({ student }) => studentLabel(student)).join(" & ");
    remarks.add("one page goes to the group, so it lacks what holds for one member only", labels);
  }
  return { deliveries, remarks: remarks.sentences() };
}

function whyUnaddressed(standing: Standing, isReachedThroughGroup: boolean): string {
  if (isReachedThroughGroup)
    return "reached only if Canvas has their group too, since a partner uploaded the work";
  return handedIn(standing)
    ? "left out, since the download has no number to send a file to (their pages are in feedback/)"
    : "left out, since they handed in no file";
}

const resultsOn = (readers: Standing[], index: number): SubmissionResult[] =>
  readers.flatMap(({ results }) => results[index] ?? []);

const haveOwnResults = ({ problems }: GradeRecord, readers: Standing[]): boolean =>
  readers.length > 1 &&
  problems.some((_, index) => sharedResult(resultsOn(readers, index))?.isReduced);

/** What the page of a delivery shows: a student's standing, or what a group has in common. */
export function standingOf(record: GradeRecord, { readers }: Delivery): Standing | undefined {
  const [first] = readers;
  if (!first || readers.length === 1) return first;
  const student = {
    id: first.student.group ?? first.student.id,
    name: readers.map((reader) => reader.student.name ?? reader.student.id).join(" & "),
  };
  const results = record.problems.flatMap((_, index) => {
    const shared = sharedResult(resultsOn(readers, index));
    return shared ? [{ ...shared.result, student: student.id, handedInBy: undefined }] : [];
  });
  return standingsOf({ ...record, students: [student], results })[0];
}
