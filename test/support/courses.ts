import { folderWith } from "./files.ts";

export const cSum =
  '#include <stdio.h>\nint main(void) { long a, b; scanf("%ld %ld", &a, &b); printf("%ld\\n", a + b); }\n';
export const jsSum =
  'const [a, b] = require("fs").readFileSync(0, "utf8").split(" ").map(Number);\nconsole.log(a + b);\n';

/** A C program with `body` as its main function, after it has read `a` and `b`. */
export const cProgram = (body) =>
  `${["stdio", "stdlib", "string", "signal", "time", "unistd"].map((name) => `#include <${name}.h>\n`).join("")}
int main(void) { long a = 0, b = 0; scanf("%ld %ld", &a, &b); ${body} }\n`;

export const sumCases = {
  "cases/sum/sample/1.in": "1 2\n",
  "cases/sum/sample/1.out": "3\n",
  "cases/sum/secret/2.in": "20 22\n",
  "cases/sum/secret/2.out": "42\n",
  "cases/sum/secret/10.in": "-5 5\n",
  "cases/sum/secret/10.out": "0\n",
};

/** A course with the problem "sum", one C program for each of `students` (id -> source), and `files` on top. */
export const sumCourse = (students = { right: cSum }, files = {}) =>
  folderWith({
    ...sumCases,
    ...Object.fromEntries(
      Object.entries(students).map(([id, source]) => [`submissions/${id}/sum.c`, source]),
    ),
    ...files,
  });

export const verdictsOf = (result) => result.cases.map(({ verdict }) => verdict);
