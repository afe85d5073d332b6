import assert from "node:assert/strict";
import { join } from "node:path";
import { writeFileAtomically } from "../harness/common/files.ts";
import { readRecord } from "../harness/record/read.ts";

/** Programs that add two numbers and `off`. `id` makes each one distinct, in its built form too. */
export const programs = {
  c: (id: number, off = 0) => `#include <stdio.h>
int main(void) {
  long a, b;
  if (scanf("%ld %ld", &a, &b) != 2) return ${id};
  printf("%ld\\n", a + b + ${off});
}
`,
  cpp: (id: number) => `#include <bits/stdc++.h>
using namespace std;
int main() {
  vector<long> v(2);
  if (!(cin >> v[0] >> v[1])) return ${id};
  sort(v.begin(), v.end());
  cout << v[0] + v[1] << endl;
}
`,
  ts: (id: number) => `import { readFileSync } from "node:fs";
const [a, b = ${id}]: number[] = readFileSync(0, "utf8").split(" ").map(Number);
console.log(a + b);
`,
  js: (id: number) => `const fs = require("node:fs");
const [a, b = ${id}] = fs.readFileSync(0, "utf8").split(" ").map(Number);
console.log(a + b);
`,
  py: (id: number) => `version = ${id}\na, b = map(int, input().split())\nprint(a + b)\n`,
  java: (id: number) => `import java.util.*;
class Main {
  static int version = ${id};
  public static void main(String[] args) {
    Scanner in = new Scanner(System.in);
    System.out.println(in.nextLong() + in.nextLong());
  }
}
`,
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
