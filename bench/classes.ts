import assert from "node:assert/strict";
import { join } from "node:path";
import { writeFileAtomically } from "../harness/common/files.ts";
import { readRecord } from "../harness/record/read.ts";

/** Programs that add two numbers and `off`. `id` makes each one distinct, in its built form too. */
export const programs = {
  c: (id: number, off = 0) =>
    `#include <stdio.h>\nint main(void) { long a, b; if (scanf("%ld %ld", &a, &b) != 2) return ${id}; printf("%ld\\n", a + b + ${off}); }\n`,
  cpp: (id: number) =>
    `#include <bits/stdc++.h>\nusing namespace std;\nint main() { vector<long> v(2); if (!(cin >> v[0] >> v[1])) return ${id}; sort(v.begin(), v.end()); cout << v[0] + v[1] << endl; }\n`,
  ts: (id: number) =>
    `import { readFileSync } from "node:fs";\nconst [a, b = ${id}]: number[] = readFileSync(0, "utf8").split(" ").map(Number);\nconsole.log(a + b);\n`,
  js: (id: number) =>
    `const [a, b = ${id}] = require("node:fs").readFileSync(0, "utf8").split(" ").map(Number);\nconsole.log(a + b);\n`,
  py: (id: number) => `version = ${id}\na, b = map(int, input().split())\nprint(a + b)\n`,
  java: (id: number) =>
    `import java.util.*;\nclass Main { static int version = ${id}; public static void main(String[] args) { Scanner in = new Scanner(System.in); System.out.println(in.nextLong() + in.nextLong()); } }\n`,
};

export function writeCases(course: string, problem: string, count: number): void {
  for (let index = 1; index <= count; index++) {
    writeFileAtomically(join(course, "cases", problem, `${index}.in`), `${index} ${7 * index}\n`);
    writeFileAtomically(join(course, "cases", problem, `${index}.out`), `${8 * index}\n`);
  }
}

/** A figure is worth nothing if the judge did not do the work. */
export function assertAccepted(course: string, cases: number): void {
  const judged = readRecord(join(course, "reports/results.json")).results.flatMap(
    (result) => result.cases,
  );
  assert.equal(judged.filter(({ verdict }) => verdict === "AC").length, cases);
}
