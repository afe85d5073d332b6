import { CourseError, type Fault } from "../common/errors.ts";
import { groupBy } from "../common/lists.ts";
import type { GradeRecord, SandboxRecord, SubmissionResult } from "../record/schema.ts";
import type { Shard } from "./shard.ts";
import { toolchainWarnings } from "./workers/toolchains.ts";

export interface ShardRecord {
  /** For messages. */
  file: string;
  record: GradeRecord;
  shard: Shard;
}

const MISSING_SHOWN = 20;

function planFaults(parts: ShardRecord[], first: ShardRecord): Fault[] {
  return parts.flatMap(({ file, shard: { count, plan } }) => {
    if (count !== first.shard.count) {
      const cause = `is one of ${count} shards, but ${first.file} is one of ${first.shard.count}`;
      return { file, cause, remedy: "Merge the shards of one run only." };
    }
    if (plan === first.shard.plan) return [];
    return {
      file,
      cause:
        `does not belong with ${first.file}: ` +
        "the course, the class, the flags or the casejudge version differed",
      remedy: "Grade every shard from the same files, with the same flags.",
    };
  });
}

function indexFaults(parts: ShardRecord[], count: number): Fault[] {
  const files = new Map<number, string>();
  const faults: Fault[] = [];
  for (const { file, shard } of parts) {
    const name = `shard ${shard.index}/${count}`;
    const earlier = files.get(shard.index);
    if (earlier)
      faults.push({
        file,
        cause: `${name} is duplicated: ${earlier} holds it too`,
        remedy: "Give it once.",
      });
    else if (shard.index >= 1 && shard.index <= count) files.set(shard.index, file);
    else
      faults.push({
        file,
        cause: `the record is damaged: there is no ${name}`,
        remedy: "Grade that shard again.",
      });
  }
  const missing: string[] = [];
  for (let index = 1; index <= count && missing.length < MISSING_SHOWN; index++)
    if (!files.has(index)) missing.push(`${index}/${count}`);
  if (missing.length === 0) return faults;
  const list = missing.join(", ") + (count - files.size > missing.length ? ", …" : "");
  const cause = missing.length === 1 ? `shard ${list} is missing` : `shards ${list} are missing`;
  return [
    ...faults,
    {
      file: "merge",
      cause,
      remedy: `Add the results of \`casejudge grade --shard ${missing[0]}\`.`,
    },
  ];
}

/** In the order of an unsharded grading. Each student must have one result for each problem. */
function orderedResults(
  records: GradeRecord[],
  { students, problems }: GradeRecord,
): SubmissionResult[] {
  const all = records.flatMap(({ results }) => results);
  const byStudent = groupBy(all, ({ student }) => student);
  const damaged = (cause: string): CourseError =>
    new CourseError({
      file: "merge",
      cause: `a shard is damaged: ${cause}`,
      remedy: "Grade the shards again.",
    });
  const ordered = students.flatMap(({ id: student }) =>
    problems.flatMap(({ id }) => {
      const found = byStudent.get(student)?.filter(({ problem }) => problem === id) ?? [];
      if (found.length !== 1)
        throw damaged(`there are ${found.length} results for ${student} on ${id}`);
      return found;
    }),
  );
  if (ordered.length < all.length)
    throw damaged("it has results for an unknown student or problem");
  return ordered;
}

/** No more confinement than the weakest shard had. */
const weakest = (sandboxes: SandboxRecord[]): SandboxRecord => ({
  mode:
    (["off", "auto"] as const).find((mode) => sandboxes.some((sandbox) => sandbox.mode === mode)) ??
    "strict",
  confined: sandboxes.every(({ confined }) => confined),
  notEnforced: [...new Set(sandboxes.flatMap(({ notEnforced }) => notEnforced))],
});

/** Throws a CourseError unless the parts are all the shards of one plan, each once. */
export function mergeRecords(given: [ShardRecord, ...ShardRecord[]]): GradeRecord {
  const [first] = given;
  const strangers = planFaults(given, first);
  const faults = strangers.length > 0 ? strangers : indexFaults(given, first.shard.count);
  if (faults.length > 0) throw new CourseError(...faults);
  const records = [...given]
    .sort((a, b) => a.shard.index - b.shard.index)
    .map(({ record }) => record);
  const { shard: _, ...base } = records[0] ?? first.record;
  const toolchains = records.map((record) => record.toolchains);
  const warnings = [
    ...records.flatMap((record) => record.warnings),
    ...toolchainWarnings(toolchains, "Shards"),
  ];
  const workers = records.flatMap((record) => Object.entries(record.workers ?? {}));
  const merged: NonNullable<GradeRecord["workers"]> = {};
  for (const [name, versions] of workers) merged[name] = { ...merged[name], ...versions };
  return {
    ...base,
    gradedAt:
      records
        .map(({ gradedAt }) => gradedAt)
        .sort()
        .at(-1) ?? "",
    sandbox: weakest(records.map(({ sandbox }) => sandbox)),
    toolchains: Object.fromEntries(toolchains.flatMap((versions) => Object.entries(versions))),
    ...(workers.length > 0 && { workers: merged }),
    warnings: [...new Set(warnings)],
    results: orderedResults(records, base),
  };
}
