import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { execa, type Options } from "execa";
import { removeTree } from "../harness/common/files.ts";
import { packagePath } from "../harness/common/package.ts";

export const cliPath = packagePath("bin/casejudge.js");

const PRINT_PEAK =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

export const median = (values: number[]): number =>
  values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? Number.NaN;

/** Their median and their range. */
export function showRatios(ratios: number[]): string {
  const [middle, least, most] = [median(ratios), Math.min(...ratios), Math.max(...ratios)];
  return `${middle.toFixed(2)}x (${least.toFixed(2)} to ${most.toFixed(2)})`;
}

/** Inherited variables change timing, so the loops get as few as the judge gives its programs. */
const bareEnvironment = {
  extendEnv: false,
  env: { PATH: process.env.PATH, HOME: process.env.HOME },
};

export async function timeCommand(
  file: string,
  args: string[],
  options: Options = {},
): Promise<{ ms: number; stdout: string; stderr: string }> {
  const start = performance.now();
  const { stdout, stderr } = await execa(file, args, {
    stdin: "ignore",
    ...bareEnvironment,
    ...options,
  });
  return { ms: performance.now() - start, stdout: String(stdout), stderr: String(stderr) };
}

/** The whole command, and the peak memory of the judge's own process. */
export async function timeCasejudge(
  cwd: string,
  args: string[],
): Promise<{ ms: number; stdout: string; peakMiB: number }> {
  const { ms, stdout, stderr } = await timeCommand(
    process.execPath,
    ["--import", PRINT_PEAK, cliPath, ...args],
    {
      cwd,
    },
  );
  return { ms, stdout, peakMiB: Math.round(Number(stderr.split("\n").at(-1)) / 1024) };
}

export async function inScratch<T>(body: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), "casejudge-bench-"));
  try {
    return await body(folder);
  } finally {
    removeTree(folder);
  }
}
