import { cpSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { packagePath } from "../harness/common/package.ts";
import { showSize, showTime } from "../harness/common/units.ts";
import type { GradeRecord } from "../harness/record/schema.ts";
import { cliPath, inScratch, median, timeCasejudge, timeCommand } from "./measure.ts";

export async function help(): Promise<void> {
  const ratios: number[] = [];
  for (let round = 0; round < 21; round++) {
    const empty = await timeCommand(process.execPath, ["-e", ""]);
    ratios.push((await timeCommand(process.execPath, [cliPath, "--help"])).ms / empty.ms);
  }
  console.log(`casejudge --help: ${median(ratios).toFixed(2)}x an empty node`);
}

export const example = (): Promise<void> =>
  inScratch(async (course) => {
    for (const name of ["course.yaml", "cases", "reference", "submissions"])
      cpSync(packagePath(name), join(course, name), { recursive: true });
    const { ms, peakMiB } = await timeCasejudge(course, ["grade", "--jobs", "2"]);
    console.log(
      `the example class, from an empty course cache: ${showTime(ms)}, the judge at ${peakMiB} MiB`,
    );
    const { stdout } = await execa(
      process.execPath,
      [cliPath, "run", "reference/string-successor.ts", "--json", "--no-cache"],
      { cwd: course },
    );
    const largest = (JSON.parse(stdout) as GradeRecord).results[0]?.cases.at(-1);
    if (largest)
      console.log(
        `the String Successor reference on ${largest.name}: ${showTime(largest.cpuMs)}, ` +
          `${showSize(largest.memoryKiB * 1024)}`,
      );
  });
