import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { execa } from "execa";
import { writeFileAtomically } from "../harness/common/files.ts";
import type { CaseResult } from "../harness/record/schema.ts";
import { inScratch, median, timeCasejudge } from "./measure.ts";

const LIMIT_MS = 400;
const LOOPS_PER_CORE = 4;
const TRIAL_STEPS = 100_000_000;
const PROGRAMS = [
  { share: 0.85, expected: "AC" },
  { share: 1.3, expected: "TLE" },
];

/** A fixed amount of work: it never looks at a clock. */
const worker = (steps: number): string => `#include <stdio.h>
volatile unsigned long long seed = 1;
int main(void) {
  unsigned long long x = seed;
  for (long long step = 0; step < ${Math.round(steps)}LL; step++) { x ^= x << 13; x ^= x >> 7; x ^= x << 17; }
  puts(x ? "ok" : "zero");
}
`;

/** It ends when this process does, and after half an hour at the latest. */
const BUSY_LOOP = `while (process.uptime() < 1800) { for (let i = 0; i < 1e8; i++); process.kill(${process.pid}, 0); }`;

/** Grades one program on `runs` cases, through the whole command. */
async function judge(
  steps: number,
  runs: number,
  limitMs: number,
  args: string[] = [],
): Promise<CaseResult[]> {
  return inScratch(async (course) => {
    const write = (name: string, text: string): void =>
      writeFileAtomically(join(course, name), text);
    write("cases/work/problem.yaml", `timeLimit: ${limitMs}ms\n`);
    write("submissions/student-01/work.c", worker(steps));
    for (let run = 1; run <= runs; run++) {
      write(`cases/work/${run}.in`, `${run}\n`);
      write(`cases/work/${run}.out`, "ok\n");
    }
    await timeCasejudge(course, ["grade", "--no-cache", ...args]);
    return JSON.parse(readFileSync(join(course, "reports/results.json"), "utf8")).results[0].cases;
  });
}

const sortedTimes = (cases: CaseResult[], key: "cpuMs" | "wallMs"): number[] =>
  cases.map((result) => result[key] ?? 0).sort((a, b) => a - b);

const showRange = (sorted: number[]): string =>
  `${sorted[0]} to ${sorted.at(-1)} ms, median ${median(sorted)}`;

async function besideBusyLoops(count: number, step: () => Promise<void>): Promise<void> {
  // Each in a session of its own, as the launchers are: some kernels share the cores out by
  // session.
  const loops = Array.from({ length: count }, () =>
    execa(process.execPath, ["-e", BUSY_LOOP], { detached: true, stdio: "ignore", reject: false }),
  );
  try {
    await step();
    if (loops.some(({ exitCode }) => exitCode !== null))
      throw new Error("a busy loop ended too soon");
  } finally {
    for (const loop of loops) loop.kill("SIGKILL");
    await Promise.all(loops);
  }
}

export async function run(runs = 50): Promise<void> {
  const trial = await judge(TRIAL_STEPS, 9, 10_000, ["--jobs", "1"]);
  const stepsPerMs = TRIAL_STEPS / median(sortedTimes(trial, "cpuMs"));
  const loops = LOOPS_PER_CORE * availableParallelism();
  console.log(
    `Verdicts beside ${loops} busy loops on ${availableParallelism()} cores, ` +
      `with a limit of ${LIMIT_MS} ms`,
  );
  await besideBusyLoops(loops, async () => {
    for (const { share, expected } of PROGRAMS) {
      const cases = await judge(share * LIMIT_MS * stepsPerMs, runs, LIMIT_MS);
      const kept = cases.filter(({ verdict }) => verdict === expected).length;
      console.log(
        `  ${Math.round(share * 100)}% of the limit: ` +
          `${expected} in ${kept} of ${runs} runs (target: all)`,
      );
      console.log(
        `    CPU ${showRange(sortedTimes(cases, "cpuMs"))}; ` +
          `wall ${showRange(sortedTimes(cases, "wallMs"))}`,
      );
    }
  });
}
