import { expect, test } from "vitest";
import { grade } from "../support/cli.ts";
import { cProgram, verdictsOf } from "../support/courses.ts";
import { folderWith } from "../support/files.ts";

// Each way to fail, in the midst of many quick cases, must reach its own case.
const slips = {
  20: ["WA", "b++;"],
  21: ["WA", "return 0;"],
  30: ["RE", 'printf("%ld\\n", a + b); return 1;'],
  40: ["RE", 'printf("%ld\\n", a + b); fflush(stdout); abort();'],
  50: ["WA", 'printf("%ld\\n", a + b);'],
  60: ["AC", 'printf("%ld \\r\\n", a + b); return 0;'],
  70: [
    "MLE",
    "static volatile char all[6 << 20]; for (int i = 0; i < 6 << 20; i += 4096) all[i] = 1;",
  ],
  80: ["WA", "a++;"],
  90: ["AC", 'fputs("note", stderr);'],
};

test.each(["1", "2"])(
  "with %s jobs, every one of many quick cases gets its own verdict and a clean start",
  async (jobs) => {
    const numbers = Array.from({ length: 120 }, (_, index) => index + 1);
    const faults = Object.entries(slips).map(([at, [, code]]) => `if (a == ${at}) { ${code} }`);
    const leavesState = 'if (fopen("seen", "r")) return 9; fclose(fopen("seen", "w"));';
    const course = folderWith({
      ...Object.fromEntries(
        numbers.flatMap((n) => [
          [`cases/sum/${n}.in`, `${n} 1\n`],
          [`cases/sum/${n}.out`, `${n + 1}\n`],
        ]),
      ),
      "cases/sum/problem.yaml": "memoryLimit: 1MiB",
      "submissions/a/sum.c": cProgram(
        `${leavesState} ${faults.join(" else ")} printf("%ld\\n", a + b);`,
      ),
    });
    const result = (await grade(course, ["--jobs", jobs])).result("a");
    expect(verdictsOf(result)).toEqual(numbers.map((n) => slips[n]?.[0] ?? "AC"));
    expect(result.cases[79].diff).toMatchObject({
      expected: { lines: ["81"] },
      actual: { lines: ["82"] },
    });
    expect(result.cases.filter(({ stderr }) => stderr).map(({ name }) => name)).toEqual(["90"]);
  },
);
