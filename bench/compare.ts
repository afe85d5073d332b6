import { spawnSync } from "node:child_process";
import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { compareFiles } from "../harness/checking/compare/index.ts";
import type { Comparison } from "../harness/course/course.ts";
import { inScratch, median } from "./measure.ts";

const ROUNDS = 5;
const LINES_A_MEGABYTE = 100_000;
const LINE = "abcdefghi\n";

interface Work {
  title: string;
  /** Each file is its piece, repeated. */
  answer: string;
  output: string;
  /** Added to the output, to make it wrong. */
  tail?: string;
  comparison?: Comparison;
}

const WORK: Work[] = [
  { title: "identical", answer: LINE, output: LINE },
  { title: "CRLF against LF", answer: LINE, output: "abcdefghi\r\n" },
  {
    title: "floats within tolerance",
    answer: "0.1234567\n",
    output: "0.1234568\n",
    comparison: { mode: "tokens", floatTolerance: 1e-6 },
  },
  { title: "wrong at the very end", answer: LINE, output: LINE, tail: "x" },
  { title: "one line, wrong at its end", answer: "abcdefghij", output: "abcdefghij", tail: "x" },
];

function medianMs(step: () => void): number {
  const times = Array.from({ length: ROUNDS }, () => {
    const start = performance.now();
    step();
    return performance.now() - start;
  });
  return median(times);
}

function write(path: string, piece: string, megabytes: number, tail = ""): string {
  const block = Buffer.from(piece.repeat(LINES_A_MEGABYTE));
  for (let count = 0; count < megabytes; count++) appendFileSync(path, block);
  appendFileSync(path, tail);
  return path;
}

/** Checking a large output, against `cmp` on two identical files of that size. */
export async function run(megabytes = 101): Promise<void> {
  let cmpMs: number | undefined;
  for (const { title, answer, output, tail, comparison = { mode: "lines" } as const } of WORK) {
    await inScratch(async (folder) => {
      const answerPath = write(join(folder, "answer"), answer, megabytes);
      const outputPath = write(join(folder, "output"), output, megabytes, tail);
      cmpMs ??= medianMs(() => spawnSync("cmp", [outputPath, answerPath]));
      const before = process.resourceUsage().maxRSS;
      const ms = medianMs(() => {
        const isWrong = compareFiles(outputPath, answerPath, comparison) !== undefined;
        if (isWrong !== (tail !== undefined)) throw new Error(`${title}: the wrong verdict`);
      });
      const grownMiB = (process.resourceUsage().maxRSS - before) / 1024;
      console.log(
        `${megabytes} MB, ${title}: ${ms.toFixed(0)} ms, ${(ms / cmpMs).toFixed(2)}x cmp, ` +
          `peak memory +${grownMiB.toFixed(0)} MiB`,
      );
    });
  }
}
