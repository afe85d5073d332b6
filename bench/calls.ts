import { join } from "node:path";
import { stringify } from "yaml";
import { writeFileAtomically } from "../harness/common/files.ts";
import { assertAccepted } from "./classes.ts";
import { inScratch, median, showRatios, timeCasejudge } from "./measure.ts";

const GRADE = ["grade", "--jobs", "2", "--no-cache", "--format", "csv"];

/** One task, to add two numbers, as a program and as a function. `id` makes each one distinct. */
interface Solutions {
  file: string;
  program(id: number): string;
  functions(id: number): string;
}

const SOLUTIONS: Record<string, Solutions> = {
  python: {
    file: "add.py",
    program: (id) => `# ${id}\na, b = map(int, input().split())\nprint(a + b)\n`,
    functions: (id) => `# ${id}\ndef add(a, b):\n    return a + b\n`,
  },
  typescript: {
    file: "add.ts",
    program: (id) => `// ${id}
const [a, b]: number[] = require("node:fs").readFileSync(0, "utf8").split(" ").map(Number);
console.log(a + b);\n`,
    functions: (id) => `// ${id}\nexport const add = (a: number, b: number): number => a + b;\n`,
  },
  java: {
    file: "Add.java",
    program: (id) => `public class Add { // ${id}
  public static void main(String[] args) {
    var in = new java.util.Scanner(System.in);
    System.out.println(in.nextInt() + in.nextInt());
  }\n}\n`,
    functions: (id) => `public class Add { // ${id}
  static int add(int a, int b) { return a + b; }\n}\n`,
  },
  cpp: {
    file: "add.cpp",
    program: (id) => `#include <iostream> // ${id}
int main() { int a, b; std::cin >> a >> b; std::cout << a + b << "\\n"; }\n`,
    functions: (id) => `#include <iostream> // ${id}\nint add(int a, int b) { return a + b; }\n`,
  },
  c: {
    file: "add.c",
    program: (id) => `#include <stdio.h> // ${id}
int main(void) { int a, b; if (scanf("%d %d", &a, &b) == 2) printf("%d\\n", a + b); }\n`,
    functions: (id) => `#include <stdio.h> // ${id}\nint add(int a, int b) { return a + b; }\n`,
  },
};

export interface ClassSize {
  students: number;
  cases: number;
  languages: string[];
}

const USUAL_SIZE: ClassSize = { students: 10, cases: 20, languages: Object.keys(SOLUTIONS) };

function writeCourse(course: string, solutions: Solutions, size: ClassSize, calls: boolean): void {
  const cases = Array.from({ length: size.cases }, (_, number) =>
    calls
      ? { call: `add(${number}, 1)`, returns: number + 1 }
      : { stdin: `${number} 1\n`, stdout: `${number + 1}\n` },
  );
  writeFileAtomically(join(course, "cases/add/cases.yaml"), stringify(cases));
  for (let id = 1; id <= size.students; id++) {
    const source = calls ? solutions.functions(id) : solutions.program(id);
    writeFileAtomically(join(course, `submissions/s${id}/${solutions.file}`), source);
  }
}

async function timeGrading(course: string, size: ClassSize): Promise<number> {
  const { ms } = await timeCasejudge(course, GRADE);
  assertAccepted(course, size.students * size.cases);
  return ms;
}

/** Times the whole command, with its builds, on plain cases and on calls in turns. */
export const run = (rounds: number, size = USUAL_SIZE): Promise<void> =>
  inScratch(async (folder) => {
    for (const language of size.languages) {
      const [plain, calls] = [join(folder, language, "plain"), join(folder, language, "calls")];
      writeCourse(plain, SOLUTIONS[language] as Solutions, size, false);
      writeCourse(calls, SOLUTIONS[language] as Solutions, size, true);
      const turns: { plainMs: number; callsMs: number }[] = [];
      for (let round = 0; round <= rounds; round++) {
        const plainMs = await timeGrading(plain, size);
        const callsMs = await timeGrading(calls, size);
        // The first turn makes the toolchain's speed-ups.
        if (round > 0) turns.push({ plainMs, callsMs });
      }
      const caseMs = median(turns.map(({ plainMs }) => plainMs)) / (size.students * size.cases);
      const ratios = showRatios(turns.map(({ plainMs, callsMs }) => callsMs / plainMs));
      console.log(
        `${language}: a plain case ${caseMs.toFixed(1)} ms; a call ${ratios}; target 1.2x`,
      );
    }
  });
