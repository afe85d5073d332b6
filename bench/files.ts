import { join } from "node:path";
import { stringify } from "yaml";
import { writeFileAtomically } from "../harness/common/files.ts";
import { assertAccepted } from "./classes.ts";
import { inScratch, median, showRatios, timeCasejudge } from "./measure.ts";

const PROGRAMS = 10;
const CASES = 500;
const NUMBERS = 5;
const GRADE = ["grade", "--jobs", "2"];

/** One way to set the same task: add up five numbers. C shows the judge's own cost most. */
interface Setting {
  /** The body of main, which has `sum` and `n`. */
  body: string;
  caseOf(input: string, answer: string): object;
}

const readAll = (file: string): string =>
  `for (int i = 0; i < ${NUMBERS}; i++) { if (fscanf(${file}, "%ld", &n)) sum += n; }`;
const printSum = (file: string): string => `fprintf(${file}, "%ld\\n", sum);`;

const PLAIN: Setting = {
  body: readAll("stdin") + printSum("stdout"),
  caseOf: (stdin, stdout) => ({ stdin, stdout }),
};

const WITH_FILES: Setting = {
  body: `FILE *in = fopen(argv[1], "r"), *out = fopen(argv[2], "w");
      ${readAll("in")} ${printSum("out")}`,
  caseOf: (input, answer) => ({
    args: "data.txt out.txt",
    files: { "data.txt": input },
    stdout: "",
    writes: { "out.txt": answer },
  }),
};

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

interface Timing {
  wholeMs: number;
  /** Without reading the course, the builds and the reports. */
  caseMs: number;
}

async function timeGrading(course: string, round: number): Promise<Timing> {
  // A new limit keeps the builds, and has every case judged again.
  writeFileAtomically(join(course, "cases/sum/problem.yaml"), `timeLimit: ${5000 + round}ms\n`);
  const judged = await timeCasejudge(course, GRADE);
  assertAccepted(course, PROGRAMS * CASES);
  const cached = await timeCasejudge(course, GRADE);
  return { wholeMs: judged.ms, caseMs: (judged.ms - cached.ms) / (PROGRAMS * CASES) };
}

/** Times the two settings in turns. */
export const run = (rounds: number): Promise<void> =>
  inScratch(async (folder) => {
    const plainCourse = join(folder, "plain");
    const filesCourse = join(folder, "files");
    writeCourse(plainCourse, PLAIN);
    writeCourse(filesCourse, WITH_FILES);
    const turns: { plain: Timing; files: Timing }[] = [];
    for (let round = 0; round <= rounds; round++) {
      const plain = await timeGrading(plainCourse, round);
      const files = await timeGrading(filesCourse, round);
      // The first turn builds the programs.
      if (round > 0) turns.push({ plain, files });
    }
    const ratiosOf = (figure: keyof Timing): string =>
      showRatios(turns.map(({ plain, files }) => files[figure] / plain[figure]));
    console.log(`a plain case ${median(turns.map(({ plain }) => plain.caseMs)).toFixed(2)} ms`);
    console.log(
      `with arguments, a given file and a written one ${ratiosOf("caseMs")}; target 1.2x`,
    );
    console.log(`the whole command, with its longer cases.yaml ${ratiosOf("wholeMs")}`);
  });
