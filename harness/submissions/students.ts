import { naturally } from "../common/order.ts";
import { cpuMs } from "../syntax/parse.ts";
import { Collector, OverLimit } from "./collect.ts";
import type { Claim, Claimer } from "./layouts/layout.ts";
import { intakeLimits } from "./limits.ts";
import { matchWork } from "./match.ts";
import type { Matching } from "./matching.ts";
import type { Handin, Identity, Item, Student, WorkFile } from "./types.ts";
import { type UnpackOptions, UnusableFile } from "./zip/open.ts";

export interface Share {
  student: Identity;
  parts: (Claim & { item: Item })[];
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

/** Matching asks the time itself: stopping it from outside could leave the parser half-way. */
function timeChecker(): () => void {
  const deadline = cpuMs() + intakeLimits.matchingSeconds * 1000;
  return () => {
    if (cpuMs() > deadline) throw new UndecidedWork(TOO_INTRICATE);
  };
}

async function collectParts(parts: Share["parts"], collector: Collector): Promise<WorkFile[]> {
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
  { student: identity, parts }: Share,
  matching: Matching,
  options: UnpackOptions,
): Promise<{ student: Student; bytes: number }> {
  const attempts = [...new Set(parts.flatMap(({ attempt }) => attempt ?? []))].sort(naturally);
  const lastAttempt = attempts.at(-1);
  const notes =
    attempts.length > 1
      ? [`The last of ${attempts.length} attempts was taken: ${lastAttempt}.`]
      : [];
  const collector = new Collector(matching.endings, options);
  try {
    const lastParts = parts.filter(({ attempt }) => attempt === lastAttempt);
    const files = await collectParts(lastParts, collector);
    const work = { files, emptyFolders: collector.emptyFolders };
    const matched = matchWork(work, matching, timeChecker());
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
