import { join } from "node:path";
import { stringify } from "yaml";
import { writeFileAtomically } from "../harness/common/files.ts";
import { showTime } from "../harness/common/units.ts";
import { assertAccepted } from "./classes.ts";
import { inScratch, median, showRatios, timeCasejudge } from "./measure.ts";

const PROGRAMS = 4;
const CASES = 500;
const NUMBERS = 5;

/** One way to set the same task: add up five numbers. C shows the judge's own cost most. */
interface Setting {
  title: string;
  /** The body of main, which has `sum` and `n`. */
  body: string;
  caseOf(input: string, answer: string): object;
}

const readAll = (file: string): string =>
  `for (int i = 0; i < ${NUMBERS}; i++) { if (fscanf(${file}, "%ld", &n)) sum += n; }`;
const printSum = (file: string): string => `fprintf(${file}, "%ld\\n", sum);`;

const PLAIN: Setting = {
  title: "standard input and output",
  body: readAll("stdin") + printSum("stdout"),
  caseOf: (stdin, stdout) => ({ stdin, stdout }),
};

const SETTINGS: Setting[] = [
  PLAIN,
  {
    title: "arguments, a given file and a written file",
    body: `FILE *in = fopen(argv[1], "r"), *out = fopen(argv[2], "w");
      ${readAll("in")} ${printSum("out")}`,
    caseOf: (input, answer) => ({
      args: "data.txt out.txt",
      files: { "data.txt": input },
      stdout: "",
      writes: { "out.txt": answer },
    }),
  },
];

function writeCourse(course: string, { body, caseOf }: Setting): void {
  const cases = Array.from({ length: CASES }, (_, number) =>
    caseOf(`${number}\n`.repeat(NUMBERS), `${number * NUMBERS}\n`),
  );
  writeFileAtomically(join(course, "cases/sum/cases.yaml"), stringify(cases));
  for (let id = 1; id <= PROGRAMS; id++) {
    const main = `int main(int argc, char **argv) { long sum = 0, n = ${id}; ${body} }`;
    writeFileAtomically(join(course, `submissions/s${id}/sum.c`), `#include <stdio.h>\n${main}\n`);
  }
}

/** Times whole gradings in each setting, in turns, against the plain one. */
export const run = (rounds: number): Promise<void> =>
  inScratch(async (folder) => {
    const courses = SETTINGS.map((setting, index) => ({
      setting,
      path: join(folder, String(index)),
      times: [] as number[],
    }));
    const grade = async (path: string): Promise<number> =>
      (await timeCasejudge(path, ["grade", "--jobs", "2", "--no-cache"])).ms;
    for (const { setting, path } of courses) {
      writeCourse(path, setting);
      // Untimed: it stores the cases in the cache.
      await grade(path);
      assertAccepted(path, PROGRAMS * CASES);
    }
    for (let round = 0; round < rounds; round++) {
      for (const { path, times } of courses) times.push(await grade(path));
    }
    const plainTimes = courses[0]?.times ?? [];
    for (const { setting, times } of courses) {
      const ratios = times.map((ms, round) => ms / (plainTimes[round] ?? Number.NaN));
      console.log(`${setting.title}: ${showTime(median(times))}, ${showRatios(ratios)}`);
    }
  });
