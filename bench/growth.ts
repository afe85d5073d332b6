import { join } from "node:path";
import { writeFileAtomically } from "../harness/common/files.ts";
import { showTime } from "../harness/common/units.ts";
import { assertAccepted, programs, writeCases } from "./classes.ts";
import { inScratch, timeCasejudge } from "./measure.ts";

const PROBLEMS = ["one", "two", "three", "four", "five"];
const CASES = 20;
const GRADE = ["grade", "--jobs", "2"];

/** Distinct C programs. One in five is wrong on every case, so that the record holds diffs. */
function writeClass(course: string, students: number): void {
  for (const [index, problem] of PROBLEMS.entries()) {
    writeCases(course, problem, CASES);
    for (let student = 0; student < students; student++) {
      const source = programs.c(
        student * PROBLEMS.length + index,
        Number(student % PROBLEMS.length === index),
      );
      writeFileAtomically(join(course, `submissions/s${student}/${problem}.c`), source);
    }
  }
}

async function gradeAfresh(course: string, students: number): Promise<number> {
  writeClass(course, students);
  const { ms, peakMiB } = await timeCasejudge(course, GRADE);
  assertAccepted(course, students * (PROBLEMS.length - 1) * CASES);
  console.log(
    `${students} students x ${PROBLEMS.length} x ${CASES}: ${showTime(ms)}, ` +
      `the judge at ${peakMiB} MiB`,
  );
  return ms;
}

export const regrade = (): Promise<void> =>
  inScratch(async (course) => {
    const first = await gradeAfresh(course, 300);
    const again = async (title: string, change: Record<string, string>): Promise<void> => {
      for (const [name, content] of Object.entries(change))
        writeFileAtomically(join(course, name), content);
      const { ms } = await timeCasejudge(course, GRADE);
      console.log(
        `${title}: ${showTime(ms)}, ${((100 * ms) / first).toFixed(1)}% of the first run`,
      );
    };
    await again("unchanged", {});
    await again("one file changed", { "submissions/s1/one.c": programs.c(-1) });
    await again("one case changed", { "cases/one/1.in": "4 4\n" });
  });

export const growth = (): Promise<void> =>
  inScratch(async (folder) => {
    const small = await gradeAfresh(join(folder, "small"), 300);
    const large = await gradeAfresh(join(folder, "large"), 3000);
    console.log(`${(large / small).toFixed(1)}x the time`);
  });
