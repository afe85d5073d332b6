// What the instructor is told about times and deadlines.
import { memoised } from "../../common/memo.ts";
import { listed } from "../../common/words.ts";
import type { WrittenTime } from "../../submissions/types.ts";
import type { Vagueness } from "./delay.ts";

export interface Remark {
  finding: string;
  remedy: string;
}

const WRITE_IN_FULL = "Give it as YYYY-MM-DD HH:MM, under submitted in the roster or an override.";

const vagueTimes: Record<Vagueness, Remark> = {
  noDeadline: {
    finding: "the work is marked late, but has no deadline to count from",
    remedy: "Give its assignment a due, or a flat latePenalty.",
  },
  noTime: {
    finding: "the work is marked late, but nothing says when it was handed in",
    remedy:
      "Give the time as submitted, in a roster or an override; late: false waives the penalty.",
  },
  unreadable: {
    finding: "the time of hand-in is ambiguous, or cannot be read as a date with its year",
    remedy: WRITE_IN_FULL,
  },
  ambiguous: {
    finding: "the date of hand-in is ambiguous, as it does not show which number is the month",
    remedy: WRITE_IN_FULL,
  },
  severalTimes: { finding: "several times of hand-in are given", remedy: "Keep one." },
  dateAlone: { finding: "the date of hand-in has no time of day", remedy: WRITE_IN_FULL },
  noZone: {
    finding: "the time of hand-in has an offset from UTC, and the deadline has none",
    remedy: "Give timeZone in course.yaml.",
  },
  otherZone: {
    finding: "the time of hand-in names a zone that is not the course's timeZone on that day",
    remedy: "Check timeZone in course.yaml, or write the zone as an offset, such as -04:00.",
  },
  clockChange: {
    finding: "a change of the clocks repeats or skips the time of hand-in",
    remedy: "Add its offset from UTC, such as +01:00.",
  },
  severalAssignments: {
    finding: "one time of hand-in stands for the work of several assignments",
    remedy: 'Grade one with --assignment, or give the roster a column for each: "hw1 submitted".',
  },
};

export const openScoreRemark = (vagueness: Vagueness): Remark => ({
  ...vagueTimes[vagueness],
  finding: `${vagueTimes[vagueness].finding}, so the late penalty is open`,
});

export const harmlessRemark = (vagueness: Vagueness): Remark => ({
  ...vagueTimes[vagueness],
  finding: `${vagueTimes[vagueness].finding}, which here changes no score`,
});

export const remarks = {
  noTimes: {
    finding: "no time of hand-in is known, so the work counts as on time",
    remedy: "Give Moodle's worksheet, or a roster with the column submitted.",
  },
  farFromDeadline: {
    finding: "the time of hand-in is about a year or more from the deadline",
    remedy: "Check the year of both.",
  },
  onlyMarkedLate: {
    finding: "marked late, but on time by the time of hand-in, which counts",
    remedy: "Check due and timeZone.",
  },
  onlyMarkedOnTime: {
    finding:
      "late by the time of hand-in, which counts, but not marked late by the learning system",
    remedy: "Check due and timeZone, and give any extension as an override.",
  },
  earlyExtension: {
    finding: "an override's due is before the assignment's, and is applied",
    remedy: "Check its date.",
  },
  partnerExtended: {
    finding: "late, since a partner's extension is the partner's alone",
    remedy: "To extend the whole group, give its name as the override's student.",
  },
} satisfies Record<string, Remark>;

export function describeTimes(times: WrittenTime[]): string {
  const described = times.map(({ text, source, row }) =>
    row === undefined ? `"${text}" in ${source}` : `"${text}" in row ${row} of ${source}`,
  );
  return described.join(" and ");
}

export const asSentences = ({ finding, remedy }: Remark, subjects: string): string =>
  `${finding}${subjects && `: ${subjects}`}. ${remedy}`;

/** Gathers who each remark is about, so that an assignment gets one warning a remark. */
export class LatenessRemarks {
  readonly #byFinding = new Map<string, { remark: Remark; subjects: Set<string> }>();

  add(remark: Remark, student: string, times: WrittenTime[] = []): void {
    const { subjects } = memoised(this.#byFinding, remark.finding, () => ({
      remark,
      subjects: new Set<string>(),
    }));
    subjects.add(times.length > 0 ? `${student} (${describeTimes(times)})` : student);
  }

  warnings(): string[] {
    return [...this.#byFinding.values()].map(({ remark, subjects }) =>
      asSentences(remark, listed([...subjects], "; ")),
    );
  }
}
