import { readFileSync } from "node:fs";
import { join } from "node:path";
import { casejudge } from "../support/cli.ts";
import { folderWith } from "../support/files.ts";
import { supervised } from "../support/redis.ts";

/** A C program that reads a number as `n`. */
export const inC = (body) =>
  `#include <stdio.h>\n#include <time.h>\n#include <unistd.h>\nint main() { int n; scanf("%d", &n); ${body} }\n`;

export const DOUBLE = inC('printf("%d\\n", 2 * n);');

export const casesOf = (problem, numbers) =>
  Object.fromEntries(
    numbers.flatMap((number) => [
      [`cases/${problem}/${number}.in`, `${number}\n`],
      [`cases/${problem}/${number}.out`, `${2 * number}\n`],
    ]),
  );

export const courseWith = (files = { "submissions/s1/double.c": DOUBLE }) =>
  folderWith({ ...casesOf("double", [1, 2]), ...files });

/** Distinct programs that take a while, so that there is time to interfere. */
export const slowClass = (size) =>
  Object.fromEntries(
    Array.from({ length: size }, (_, index) => [
      `submissions/slow-${index}/double.c`,
      inC(`usleep(${150_000 + index}); printf("%d\\n", n == ${index} ? 0 : 2 * n);`),
    ]),
  );

/** What must not depend on where a class was judged. */
export const gradesOf = (record) =>
  record.results.map(({ worker: _, cases, ...result }) => ({
    ...result,
    cases: cases.map(({ name, verdict, credit, diff }) => ({ name, verdict, credit, diff })),
  }));

export const waiting = (seconds) => ({ env: { CASEJUDGE_REDIS_WAIT: String(seconds) } });

export async function startWorker(url, args = [], { env } = {}) {
  // What a killed worker leaves behind goes with the test's folders.
  const own = { TMPDIR: folderWith(), ...env };
  const worker = supervised(
    casejudge(["worker", "--redis", url, "--jobs", "1", "--cache-dir", folderWith(), ...args], {
      env: own,
    }),
  );
  await worker.says("is ready");
  return Object.assign(worker, {
    name: /Worker (\S+)/.exec(worker.said)[1],
    judged: () => worker.said.match(/^Judged/gm)?.length ?? 0,
  });
}

export function startGrading(course, args, options = {}) {
  const grading = supervised(casejudge(["grade", ...args], { cwd: course, ...options }));
  return Object.assign(grading, {
    record: () => JSON.parse(readFileSync(join(course, "reports/results.json"))),
  });
}
