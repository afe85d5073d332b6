// Holds a class's work on one assignment to its deadline.
import { type DateReading, readSureDate } from "../../common/dates/read-date.ts";
import { DAY_MS, MINUTE_MS } from "../../common/dates/time-of-day.ts";
import type { Assignment } from "../../course/term.ts";
import type { SubmissionResult } from "../../record/schema.ts";
import type { Handin, Student, WrittenTime } from "../../submissions/types.ts";
import type { Override } from "../overrides.ts";
import { costOf, penaltyFor } from "./cost.ts";
import { Deadline } from "./deadline.ts";
import { type Delay, delayOf } from "./delay.ts";
import {
  asSentences,
  describeTimes,
  harmlessRemark,
  LatenessRemarks,
  openScoreRemark,
  remarks,
} from "./lateness-remarks.ts";
import { type ClassTimes, readTimes } from "./read-times.ts";

/** What a result says of its deadline. */
export type Lateness = Pick<
  SubmissionResult,
  "late" | "notYetDue" | "timing" | "latePenalty" | "latenessDoubt"
>;

export interface ClassFacts {
  students: Student[];
  timeZone: string | undefined;
  now: Date;
  /** Whether the download marks late work, so that all other work is on time. */
  marksLateWork: boolean;
  /** Whether the instructor named what to grade, so that it counts even before it is due. */
  isAskedFor: boolean;
}

/** One student's work on one problem. */
export interface DueWork {
  student: Student;
  handin: Handin | undefined;
  overrides: Override[];
  /** The hand-in's time is also that of another assignment's work. */
  isTimeShared: boolean;
}

interface OwnDeadline {
  deadline: Deadline | undefined;
  /** The reason. */
  extension?: string;
}

const NEARLY_A_YEAR_MS = 300 * DAY_MS;

export class AssignmentLateness {
  readonly deadline: Deadline | undefined;
  readonly isDue: boolean;
  readonly #assignment: Assignment;
  readonly #facts: ClassFacts;
  readonly #times: ClassTimes | undefined;
  readonly #remarks = new LatenessRemarks();

  /** `anyDue` is the assignment's deadline or else an extension, if there is either. */
  constructor(assignment: Assignment, facts: ClassFacts, anyDue: DateReading | undefined) {
    const { due, problems } = assignment;
    this.#assignment = assignment;
    this.#facts = facts;
    this.deadline = due && new Deadline(due, facts.timeZone);
    this.isDue = this.#hasPassed(this.deadline);
    const times = facts.students.flatMap(({ handins }) =>
      problems.flatMap((problem) => handins.get(problem)?.submitted ?? []),
    );
    this.#times = anyDue && readTimes(times, anyDue);
  }

  latenessOf(work: DueWork): Lateness {
    const { handin } = work;
    const own = this.#ownDeadline(work);
    const { deadline, extension } = own;
    const isHandedIn = handin && !("verdict" in handin && handin.verdict === "MISSING");
    const notYetDue = this.isDue
      ? !isHandedIn && !this.#hasPassed(deadline)
      : !this.#facts.isAskedFor;
    const waiting = {
      ...(notYetDue && { notYetDue }),
      ...(deadline && { timing: { due: deadline.iso, ...(extension && { extension }) } }),
    };
    if (!isHandedIn) return waiting;
    const { instant, ...lateness } = this.#ofHandin(work, handin, own);
    if (!deadline || instant === undefined) return { ...waiting, ...lateness };
    const lateMinutes = deadline.lengthsBegun(instant, MINUTE_MS);
    const submitted = deadline.show(instant);
    const timing = { ...waiting.timing, submitted, ...(lateMinutes > 0 && { lateMinutes }) };
    return { ...waiting, ...lateness, timing };
  }

  /** For a student who is late while a partner has an extension. */
  noteUnsharedExtension({ id }: Student): void {
    this.#remarks.add(remarks.partnerExtended, id);
  }

  warnings(): string[] {
    const { id } = this.#assignment;
    const own = this.#remarks.warnings().map((warning) => `${id}: ${warning}`);
    return [...(this.#times?.warnings ?? []), ...own];
  }

  #hasPassed(deadline: Deadline | undefined): boolean {
    return deadline?.hasPassed(this.#facts.now, this.#assignment.lateRule?.graceMs ?? 0) ?? true;
  }

  #ownDeadline({ student, handin, overrides }: DueWork): OwnDeadline {
    const usual = this.deadline;
    const { timeZone } = this.#facts;
    const override = overrides.findLast(({ due }) => due);
    if (override?.due) {
      const deadline = new Deadline(override.due, timeZone);
      if (usual && deadline.end < usual.end) this.#remarks.add(remarks.earlyExtension, student.id);
      return { deadline, extension: override.reason };
    }
    const granted = handin?.extendedUntil && readSureDate(handin.extendedUntil.text);
    const deadline = granted && new Deadline(granted, timeZone);
    const isLater = usual && deadline && deadline.end > usual.end;
    return isLater ? { deadline, extension: "granted in Moodle" } : { deadline: usual };
  }

  #ofHandin(work: DueWork, handin: Handin, own: OwnDeadline): Lateness & { instant?: number } {
    const { student, overrides } = work;
    const { lateRule: rule } = this.#assignment;
    const ruling = overrides.findLast(({ late }) => late !== undefined)?.late;
    const stated = overrides.findLast(({ submitted }) => submitted)?.submitted;
    const written = stated || !own.deadline ? [] : (handin.submitted ?? []);
    const delay = delayOf({
      rule,
      deadline: own.deadline,
      isExtended: own.extension !== undefined,
      times: stated ? [[stated]] : written.map((time) => this.#times?.readingsOf(time) ?? []),
      isTimeShared: written.length > 0 && work.isTimeShared,
      isMarkedLate: Boolean(handin.late),
      isRuledLate: ruling === true,
    });
    const { fewest, most, instant, vagueness } = delay;
    const late = fewest > 0 || (most > 0 && Boolean(handin.late));
    const known = { late, ...(instant !== undefined && { instant }) };
    const isSettled = ruling === false || overrides.some(({ score }) => score);
    const isCostKnown = !rule || costOf(fewest, rule) === costOf(most, rule);
    if (!isCostKnown && !isSettled && vagueness) {
      const remark = openScoreRemark(vagueness);
      this.#remarks.add(remark, student.id, written);
      const sentences = asSentences(remark, describeTimes(written));
      return { ...known, latenessDoubt: sentences.replace(/^./, (first) => first.toUpperCase()) };
    }
    if (rule && !isSettled && !stated) this.#remarkOnOddities(student, handin, delay, written);
    const isCharged = rule && late && (isCostKnown || ruling === false);
    return { ...known, ...(isCharged && { latePenalty: penaltyFor(Math.max(1, fewest), rule) }) };
  }

  #remarkOnOddities({ id }: Student, handin: Handin, delay: Delay, written: WrittenTime[]): void {
    const { fewest, instant, vagueness } = delay;
    const { deadline } = this;
    if (!deadline) return;
    const isMarkedLate = handin.late ?? (this.#facts.marksLateWork ? false : undefined);
    if (vagueness === "ambiguous" || vagueness === "unreadable")
      this.#remarks.add(harmlessRemark(vagueness), id, written);
    if (vagueness === "noTime" && fewest === 0 && isMarkedLate === undefined && this.isDue)
      this.#remarks.add(remarks.noTimes, id);
    if (instant === undefined) return;
    if (Math.abs(instant - deadline.end) > NEARLY_A_YEAR_MS)
      this.#remarks.add(remarks.farFromDeadline, id, written);
    // Moodle counts the seconds of the deadline's own minute as late.
    if (isMarkedLate && instant <= deadline.end - MINUTE_MS)
      this.#remarks.add(remarks.onlyMarkedLate, id, written);
    if (isMarkedLate === false && fewest > 0)
      this.#remarks.add(remarks.onlyMarkedOnTime, id, written);
  }
}
