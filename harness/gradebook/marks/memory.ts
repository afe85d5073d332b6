// What one grading tells the next about marks. It lies beside the reports, and outlasts gradings
// of a part of the class, which results.json does not.

import { readFileSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { z } from "zod";
import { CourseError } from "../../common/errors.ts";
import { isFile, shownPath } from "../../common/files.ts";
import type { GradeRecord } from "../../record/schema.ts";
import { type Marking, scoresKey, submissionKey } from "./types.ts";

export const memoryName = "marks-memory.json";

const markedSchema = z.object({
  scores: z.array(z.object({ name: z.string(), score: z.number() })),
  comment: z.string().optional(),
  /** That of the work that was marked. Left out if nothing had been handed in. */
  version: z.string().optional(),
  /** Where they were read. Left out once a later sheet has done without them. */
  sheet: z.string().optional(),
});

const entrySchema = z.object({
  student: z.string(),
  problem: z.string(),
  /** That of the work that was last graded, and so shown in the reports. */
  version: z.string().optional(),
  /** The version before that one, and until when the reports showed it. */
  earlier: z.object({ version: z.string(), untilMs: z.number() }).optional(),
  marked: markedSchema.optional(),
});

const memorySchema = z.object({
  /** The last that was given with --marks. Paths start from the reports' folder. */
  sheet: z.string().optional(),
  /** The copy with new rows that was last written. While it is unchanged, it may be replaced. */
  copy: z.object({ name: z.string(), hash: z.string() }).optional(),
  entries: z.array(entrySchema),
});

export type MemoryEntry = z.infer<typeof entrySchema>;
export type Marked = z.infer<typeof markedSchema>;
export type Memory = z.infer<typeof memorySchema>;

export function readMemory(out: string | undefined): Memory {
  const path = out && join(out, memoryName);
  if (!path || !isFile(path)) return { entries: [] };
  try {
    return memorySchema.parse(JSON.parse(readFileSync(path, "utf8")));
  } catch {
    throw new CourseError({
      file: shownPath(path),
      cause: "is damaged, or cannot be read",
      remedy: "Remove it, and give your sheet with --marks.",
    });
  }
}

/**
 * The marks that count in the folder of each assignment, for a grading of the whole term, and the
 * other way round. By the submission's key, with their sheets' paths from `out`.
 */
export function marksOfOtherGradings(out: string, record: GradeRecord): Map<string, Marked> {
  const { assignment, assignments = [] } = record;
  const above = basename(out) === assignment ? [dirname(out)] : [];
  const folders = assignment === undefined ? assignments.map(({ id }) => join(out, id)) : above;
  const found = new Map<string, Marked>();
  for (const folder of folders) {
    for (const { student, problem, marked } of readMemory(folder).entries) {
      if (marked?.sheet === undefined) continue;
      const sheet = relative(out, join(folder, marked.sheet));
      found.set(submissionKey(student, problem), { ...marked, sheet });
    }
  }
  return found;
}

/** The entry after a grading that showed the work in this version. */
export function withVersion(entry: MemoryEntry, version: string | undefined): MemoryEntry {
  if (entry.version === undefined || entry.version === version) return { ...entry, version };
  return { ...entry, version, earlier: { version: entry.version, untilMs: Date.now() } };
}

/** Which version of the work a row of a sheet, saved at `savedMs`, was filled in for. */
export function versionMarked(
  row: Marking & { version?: string | undefined },
  savedMs: number,
  { marked, earlier, version: lastShown }: MemoryEntry,
  current: string | undefined,
): string | undefined {
  if (row.version !== undefined && row.version === current) return current;
  const shownWhenSaved = earlier && savedMs < earlier.untilMs ? earlier.version : lastShown;
  if (!marked) return row.version ?? shownWhenSaved ?? current;
  const isUnchanged = scoresKey(marked) === scoresKey(row) && marked.comment === row.comment;
  return isUnchanged ? marked.version : shownWhenSaved;
}
