import { builtinModules } from "node:module";
import { expect } from "vitest";
import { describePrograms, verdict } from "./programs.ts";

const c = (body, before = "") => `#include <stdio.h>\n${before}\nint main(void) { ${body} }\n`;
const warnsOf = (name) => ({ compilerOutput: { text: expect.stringContaining(name) } });

describePrograms(
  "under a course's strict flags, a C program",
  "gcc",
  {
    "is not refused for a warning that only our -O2 finds, and is still optimised": [
      "sum.c",
      c(`int total, value, seen = 0;
        while (scanf("%d", &value) == 1) { if (seen++ == 0) total = value; else total += value; }
        #ifdef __OPTIMIZE__\nprintf("%d\\n", total);\n#endif\nreturn 0 * total;`),
    ],
    "is not refused for a variable that our macro leaves unused": [
      "sum.c",
      c('int debug = 0;\n#ifndef ONLINE_JUDGE\nif (debug) return 1;\n#endif\nreturn !puts("42");'),
    ],
    "may use the name of our macro": [
      "sum.c",
      c('int ONLINE_JUDGE = 42; printf("%d\\n", ONLINE_JUDGE); return 0;'),
    ],
    "may use a name that our -pthread would declare": [
      "sum.c",
      c('printf("%d\\n", fileno); return 0;', "int fileno = 42;"),
    ],
    "is refused for what those flags forbid": [
      "sum.c",
      c('int unused; return !puts("42");'),
      verdict("CE", "unused"),
    ],
    "is refused for what we would tolerate without them": [
      "sum.c",
      c('printf("%d", toupper(42)); return 0;'),
      verdict("CE", "implicit declaration"),
    ],
    "is refused for a void main": ["sum.c", "void main(void) {}\n", verdict("CE", "main")],
  },
  { files: { "course.yaml": "flags: { c: -Wall -Wextra -Werror -ansi -pedantic }\n" } },
);

const DIRTY_THEN_READ = `
  __attribute__((noinline)) void dirty(void) {
    volatile int junk[32]; for (int i = 0; i < 32; i++) junk[i] = 7; }
  __attribute__((noinline)) int answer(void) { volatile int total; return total + 42; }`;

describePrograms("an unset variable", "gcc", {
  "holds 0, whatever the stack held, and is named": [
    "sum.c",
    c('dirty(); printf("%d\\n", answer());', DIRTY_THEN_READ),
    { verdict: "AC", ...warnsOf("total") },
  ],
  "is named in the hint of a failure": [
    "sum.c",
    c('int product; for (int n; scanf("%d", &n) == 1; ) product *= n; printf("%d", product);'),
    { verdict: "WA", cases: [{ hint: expect.stringContaining("product (line 3 of sum.c)") }] },
  ],
  "does not make a large local array be filled": [
    "hold.c",
    c(
      'answer(); printf("%d\\n", sparse());',
      `${DIRTY_THEN_READ}
      int sparse(void) { volatile char a[60 << 20]; a[5] = 42; return a[5]; }`,
    ),
    {
      verdict: "AC",
      cases: [{ memoryKiB: expect.toSatisfy((used) => used < 30 * 1024) }],
      ...warnsOf("total"),
    },
  ],
});

const allModules = builtinModules.filter((name) => !name.startsWith("_"));

describePrograms("a Node program", "node", {
  "may name every module that Node has": [
    "sum.js",
    `const load = () => [${allModules.map((name) => `require("${name}")`)}];
    console.log(require("readline/promises").createInterface && load && 42);`,
  ],
});
