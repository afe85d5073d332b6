import { constants } from "node:buffer";
import { readFileSync } from "node:fs";
import { z } from "zod";
import { CourseError, codeOf, messageOf } from "../common/errors.ts";
import { shownPath, statIfPresent } from "../common/files.ts";
import {
  type GradeRecord,
  type ProblemRecord,
  recordSchema,
  type SubmissionResult,
} from "./schema.ts";

const regrade = "Run `casejudge grade` to write it again.";
const storedSchema = recordSchema.partial().required({ version: true, results: true });

function refuse(path: string, cause: string, remedy = regrade): never {
  throw new CourseError({ file: shownPath(path), cause, remedy });
}

function readBytes(path: string): Buffer {
  if ((statIfPresent(path)?.size ?? 0) > constants.MAX_STRING_LENGTH) {
    refuse(
      path,
      "the record is over 512 MiB, too large to read",
      "Grade it in parts, with --problem and --out.",
    );
  }
  try {
    return readFileSync(path);
  } catch (error) {
    if (codeOf(error) === "ENOENT")
      refuse(path, "there is no such file", "Run `casejudge grade` first.");
    return refuse(
      path,
      `the record cannot be read: ${messageOf(error)}`,
      "Name a results.json that you can read.",
    );
  }
}

function readText(path: string): string {
  const bytes = readBytes(path);
  // PowerShell saves UTF-16, and Notepad may add a byte-order mark, which the decoder drops.
  const encoding = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)] ?? "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return refuse(path, "the record is damaged: it is not UTF-8 text");
  }
}

function parseJson(path: string): unknown {
  const text = readText(path);
  try {
    return JSON.parse(text);
  } catch (error) {
    const damage = text.trim() ? `it is not JSON (${messageOf(error)})` : "it is empty";
    return refuse(path, `the record is damaged: ${damage}`);
  }
}

function parseStored(path: string): z.infer<typeof storedSchema> {
  const json = parseJson(path);
  const version = z.object({ version: z.number() }).safeParse(json).data?.version;
  if (version === undefined)
    refuse(path, 'this is not a casejudge record: it has no "version" number');
  if (version > recordSchema.shape.version.value) {
    refuse(
      path,
      `a newer casejudge wrote this record (format version ${version})`,
      "Update casejudge to read it.",
    );
  }
  const parsed = storedSchema.safeParse(json);
  if (parsed.success) return parsed.data;
  const faults = parsed.error.issues
    .slice(0, 3)
    .map((issue) => `${z.core.toDotPath(issue.path)}: ${issue.message}`);
  return refuse(path, `the record is damaged: ${faults.join("; ")}`);
}

/** All that a result tells of its problem. The limits are unknown, which 0 stands for. */
const problemOf = ({ problem, maxScore }: SubmissionResult): ProblemRecord => ({
  id: problem,
  title: problem,
  statement: "",
  points: maxScore,
  timeLimitMs: 0,
  memoryLimitKiB: 0,
  reveal: "samples",
  cases: [],
});

function completed<T extends { id: string }>(listed: T[], implied: T[]): T[] {
  const byId = new Map<string, T>();
  for (const item of [...listed, ...implied]) if (!byId.has(item.id)) byId.set(item.id, item);
  return [...byId.values()];
}

/** Reads a results.json. Only `version` and `results` are required; the rest is filled in. */
export function readRecord(path: string): GradeRecord {
  const stored = parseStored(path);
  const seen = new Set<string>();
  for (const { student, problem } of stored.results) {
    const pair = JSON.stringify([student, problem]);
    if (seen.has(pair))
      refuse(path, `the record is damaged: it has two results for ${student} on ${problem}`);
    seen.add(pair);
  }
  const students = stored.results.map(({ student }) => ({ id: student }));
  return {
    ...stored,
    title: stored.title ?? "Results",
    gradedAt: stored.gradedAt ?? "",
    judgeVersion: stored.judgeVersion ?? "",
    sandbox: stored.sandbox ?? { mode: "auto", confined: false, notEnforced: [] },
    timeFactor: stored.timeFactor ?? 1,
    toolchains: stored.toolchains ?? {},
    warnings: stored.warnings ?? [],
    problems: completed(stored.problems ?? [], stored.results.map(problemOf)),
    students: completed(stored.students ?? [], students),
  };
}
