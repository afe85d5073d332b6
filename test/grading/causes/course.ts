import { beforeAll, expect, test } from "vitest";
import { grade } from "../../support/cli.ts";
import { folderWith } from "../../support/files.ts";

const HEADERS = ["stdio", "stdlib", "string", "assert", "unistd", "pthread"];

/** The problem "p": a sample with the input 3, and a hidden case with 4321. Both want it back. */
export const ECHO_CASES = {
  "cases/p/sample/1.in": "3\n",
  "cases/p/sample/1.out": "3\n",
  "cases/p/secret/1.in": "4321\n",
  "cases/p/secret/1.out": "4321\n",
};

export const ECHO = 'printf("%d\\n", n);';

/** `before` is line 8, and `body` starts on line 10, with the input in n. */
export const cSource = (body, before = "") =>
  `${HEADERS.map((name) => `#include <${name}.h>\n`).join("")}
${before}
int main(void) { int n; if (scanf("%d", &n) != 1) return 1;
${body}
return 0; }
`;

export const inC = (body, before = "") => ({ "p.c": cSource(body, before) });
export const inCpp = (body, before = "") => ({ "p.cpp": cSource(body, before) });

export const courseOf = (students, files = {}) =>
  folderWith({
    ...ECHO_CASES,
    "course.yaml": "timeLimit: 5s\nmemoryLimit: 32MiB\n",
    ...Object.fromEntries(
      Object.entries(students).flatMap(([student, handedIn]) =>
        Object.entries(handedIn).map(([name, text]) => [`submissions/${student}/${name}`, text]),
      ),
    ),
    ...files,
  });

/** Grades all `rows`, each `title: [files, expected]`, at once. `pick` takes what is compared. */
export function testClass(rows, pick, files = {}) {
  const entries = Object.entries(rows);
  const graded = {};
  beforeAll(async () => {
    const students = entries.map(([, [handedIn]], index) => [`s${index}`, handedIn]);
    Object.assign(graded, await grade(courseOf(Object.fromEntries(students), files)));
    expect(graded.record, graded.stderr).toBeDefined();
  }, 600_000);
  for (const [index, [title, [, expected]]] of entries.entries()) {
    test(title, () => {
      const result = graded.result(`s${index}`, "p");
      expect(pick(result), JSON.stringify({ ...result, sources: [] })).toEqual(expected);
    });
  }
  return graded;
}

/** Of the first failure, as "RE out-of-bounds p.c:10". */
export function verdictKindAndPlace({ cases, verdict, cause: ofBuild }) {
  const { cause = ofBuild, places = [] } = cases.find((found) => found.verdict !== "AC") ?? {};
  const lines = places.map(({ file, line }) => `${file}:${line}`);
  return [verdict, cause?.kind ?? [], lines].flat().join(" ");
}
