import { groupBy } from "../common/lists.ts";
import { naturally } from "../common/order.ts";
import { cpuMs } from "../syntax/parse.ts";
import {
  attemptsOf,
  holdsAnswer,
  type MatchedWork,
  notesOnAttempts,
  type Part,
  withEarlierWork,
  withTimeOf,
} from "./attempts.ts";
import { Collector, OverLimit } from "./collect.ts";
import type { Claimer, Layout } from "./layouts/layout.ts";
import { intakeLimits } from "./limits.ts";
import { matchWork } from "./match.ts";
import type { Matching } from "./matching.ts";
import type { Handin, Identity, Item, Student, WorkFile } from "./types.ts";
import { type UnpackOptions, UnusableFile } from "./zip/open.ts";

export interface Share {
  student: Identity;
  parts: Part[];
}

/** A student's work could not be looked through. The message says why. */
class UndecidedWork extends Error {}

const TOO_INTRICATE = "is too intricate to be matched to the problems";

/** Each student's share of a download, and the names of what is nobody's. */
export function shareOut(items: Item[], claimsOn: Claimer): { shares: Share[]; strays: string[] } {
  const shares = new Map<string, Share>();
  const strays: string[] = [];
  for (const item of items) {
    const claims = claimsOn(item);
    if (claims.length === 0) strays.push(item.name);
    for (const claim of claims) {
      const share = shares.get(claim.student.id) ?? { student: claim.student, parts: [] };
      share.student = { ...share.student, ...claim.student };
      share.parts.push({ ...claim, item });
      shares.set(claim.student.id, share);
    }
  }
  return {
    shares: [...shares.values()].sort((a, b) => naturally(a.student.id, b.student.id)),
    strays,
  };
}

/** Names each group of which one member went on to hand in something else. */
export function splitGroupWarnings(shares: Share[], students: Student[]): string[] {
  const lastGroupOf = new Map(students.map(({ id, group }) => [id, group]));
  const claims = shares.flatMap(({ parts }) => parts.filter(({ group }) => group));
  return [...groupBy(claims, ({ group }) => group)].flatMap(([group, own]) => {
    const members = own.map(({ student }) => student.id);
    const left = members.filter((id) => lastGroupOf.get(id) !== group);
    if (left.length === 0 || left.length === members.length) return [];
    return (
      `${members.join(", ")} handed in ${group} together, but ${left.join(", ")} handed in ` +
      "different work later. Each is graded on their own last submission."
    );
  });
}

/** Matching asks the time itself: stopping it from outside could leave the parser half-way. */
function timeChecker(): () => void {
  const deadline = cpuMs() + intakeLimits.matchingSeconds * 1000;
  return () => {
    if (cpuMs() > deadline) throw new UndecidedWork(TOO_INTRICATE);
  };
}

async function collectParts(parts: Part[], collector: Collector): Promise<WorkFile[]> {
  const files: WorkFile[] = [];
  for (const { item, name, late = false, upload = 0 } of parts) {
    if (name === undefined) continue;
    files.push(...(await collector.collect(item, name)).map((file) => ({ ...file, late, upload })));
  }
  const fault = files.find(({ name }) => name === ".")?.fault;
  if (fault) throw new UndecidedWork(fault);
  return files;
}

async function unpackDataFiles({ handins }: Student, collector: Collector): Promise<void> {
  for (const handin of handins.values()) {
    const dataFiles = ("program" in handin && handin.program.dataFiles) || [];
    for (const file of dataFiles) {
      await collector.unpack(file).catch((error) => {
        // Reading the program will then fail on this file, which gives JE for that problem alone.
        if (!(error instanceof UnusableFile)) throw error;
      });
    }
  }
}

function whyUndecided(error: unknown): string {
  if (error instanceof UndecidedWork) return error.message;
  if (error instanceof OverLimit) return `goes past the limit of ${error.message}`;
  // A stack or a string that grew too large.
  if (error instanceof RangeError) return TOO_INTRICATE;
  throw error;
}

/** Unpacks a student's last attempt, and matches it to the problems. */
export async function readStudent(
  { student: owner, parts }: Share,
  matching: Matching,
  options: UnpackOptions & Pick<Layout, "attemptsAddUp">,
): Promise<{ student: Student; bytes: number }> {
  const attempts = attemptsOf(parts);
  const [last = [], ...earlier] = attempts;
  const group = last[0]?.group;
  const identity = { ...owner, ...(group && { group }) };
  const notes = notesOnAttempts(attempts);
  const collector = new Collector(matching.endings, options);

  async function matchAttempt(attempt: Part[]): Promise<MatchedWork> {
    const foldersBefore = collector.emptyFolders.length;
    const files = await collectParts(attempt, collector);
    const work = { files, emptyFolders: collector.emptyFolders.slice(foldersBefore) };
    return withTimeOf(attempt, matchWork(work, matching, timeChecker()));
  }

  try {
    let matched = await matchAttempt(last);
    for (const attempt of options.attemptsAddUp ? earlier : []) {
      if (matching.problems.every(({ id }) => holdsAnswer(matched.handins.get(id)))) break;
      matched = withEarlierWork(matched, await matchAttempt(attempt), attempt);
    }
    const student = { ...identity, ...matched, notes: [...notes, ...matched.notes] };
    await unpackDataFiles(student, collector);
    return { student, bytes: collector.bytes };
  } catch (error) {
    const remedy = "Put it right, or set the scores in overrides.yaml.";
    const message = `The student's folder ${whyUndecided(error)}. ${remedy}`;
    const handins = new Map<string, Handin>(
      matching.problems.map(({ id }) => [id, { verdict: "JE", message }]),
    );
    const student = { ...identity, notes: [...notes, message], handins };
    return { student, bytes: collector.bytes };
  } finally {
    collector.close();
  }
}
