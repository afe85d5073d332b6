// What a case with five input lines costs with `prompts: ignore`, against a plain one.
import { join } from "node:path";
import { writeFileAtomically } from "../harness/common/files.ts";
import { assertAccepted } from "./classes.ts";
import { inScratch, median, timeCasejudge } from "./measure.ts";

const GRADE = ["grade", "--jobs", "1"];

interface Workload {
  file: string;
  students: number;
  cases: number;
  source(prompt: string): string;
}

const WORKLOADS: Workload[] = [
  {
    file: "sum.c",
    students: 10,
    cases: 200,
    source: (prompt) => `#include <stdio.h>
      int main(void) { int sum = 0, value;
        for (int i = 0; i < 5; i++) { printf("%s", "${prompt}"); scanf("%d", &value);
          sum += value; }
        printf("%d\\n", sum); }`,
  },
  {
    file: "sum.py",
    students: 1,
    cases: 40,
    source: (prompt) => `print(sum(int(input("${prompt}")) for _ in range(5)))`,
  },
  {
    file: "sum.js",
    students: 1,
    cases: 20,
    source: (prompt) => `let sum = 0; process.stdout.write("${prompt}");
      require("readline").createInterface({ input: process.stdin })
        .on("line", (line) => { sum += Number(line); process.stdout.write("${prompt}"); })
        .on("close", () => console.log(sum));`,
  },
  {
    file: "Sum.java",
    students: 1,
    cases: 10,
    source: (prompt) => `public class Sum { public static void main(String[] args) {
      var in = new java.util.Scanner(System.in); int sum = 0;
      for (int i = 0; i < 5; i++) { System.out.print("${prompt}"); sum += in.nextInt(); }
      System.out.println(sum); } }`,
  },
];

/** Gives a function that measures one case, without the builds and the command's fixed cost. */
async function setUpCourse(
  course: string,
  { file, students, cases, source }: Workload,
  ignoresPrompts: boolean,
): Promise<() => Promise<number>> {
  const write = (name: string, text: string): void => writeFileAtomically(join(course, name), text);
  for (let index = 0; index < cases; index++) {
    write(`cases/sum/${index}.in`, `${index}\n1\n2\n3\n4\n`);
    write(`cases/sum/${index}.out`, `${index + 10}\n`);
  }
  for (let student = 0; student < students; student++) {
    const comment = student === 0 ? "" : `// ${student}\n`;
    write(`submissions/s${student}/${file}`, comment + source(ignoresPrompts ? "Number: " : ""));
  }
  let timeLimitMs = 5000;
  async function measure(): Promise<number> {
    // A new limit keeps the builds, and has every case judged again.
    const key = ignoresPrompts ? "prompts: ignore\n" : "";
    write("cases/sum/problem.yaml", `${key}timeLimit: ${timeLimitMs++}ms\n`);
    const judged = await timeCasejudge(course, GRADE);
    assertAccepted(course, students * cases);
    const cached = await timeCasejudge(course, GRADE);
    return (judged.ms - cached.ms) / (students * cases);
  }
  await measure();
  return measure;
}

export async function run(rounds: number): Promise<void> {
  for (const workload of WORKLOADS) {
    await inScratch(async (folder) => {
      const measurePlain = await setUpCourse(join(folder, "plain"), workload, false);
      const measureTyped = await setUpCourse(join(folder, "typed"), workload, true);
      const pairs: [number, number][] = [];
      while (pairs.length < rounds) pairs.push([await measurePlain(), await measureTyped()]);
      const plainMs = median(pairs.map(([plain]) => plain));
      const ratio = median(pairs.map(([plain, typed]) => typed / plain));
      console.log(
        `${workload.file}: a plain case ${plainMs.toFixed(1)} ms, ` +
          `with ignored prompts ${ratio.toFixed(2)}x (target 2x)`,
      );
    });
  }
}
