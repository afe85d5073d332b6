import { expect } from "vitest";
import { describePrograms, verdict } from "./programs.ts";

const hinting = (text) => ({ cases: [{ hint: expect.stringContaining(text) }] });
const withoutHint = { cases: [expect.not.objectContaining({ hint: expect.anything() })] };

describePrograms("a student is told, in C and C++,", "g++", {
  "which function ends without returning": [
    "sum.cpp",
    '#include <cstdio>\nint show(int n) { std::printf("%d\\n", n); }\nint main() { show(41); }',
    hinting("int show(int) can end without returning a value (line 2 of sum.cpp)"),
  ],
  "that fflush(stdin) discards nothing": [
    "sum.c",
    '#include <stdio.h>\nint main(void) { fflush(stdin); puts("7"); }',
    hinting("fflush(stdin)"),
  ],
  "nothing of one in a comment": [
    "sum.c",
    '#include <stdio.h>\nint main(void) { /* fflush(stdin); */ puts("7"); }',
    withoutHint,
  ],
});

describePrograms("a student is told, in Python,", "python3", {
  "that the answer was right before the program read on": [
    "hold.py",
    "print(42)\ninput()",
    hinting("The answer was right"),
  ],
  "nothing of the kind if it was wrong": ["hold.py", "print(7)\ninput()", withoutHint],
});

describePrograms("a student is told, in Node,", "node", {
  "that a second question gets no line": [
    "echo.js",
    `const lines = require("readline/promises").createInterface({ input: process.stdin });
    (async () => { for (let i = 0; i < 3; i++) await lines.question(""); })();`,
    hinting("question()"),
  ],
  "that there are no npm packages": [
    "sum.ts",
    'import lines from "readline-sync"; lines.question();',
    verdict("CE", "npm packages are not available"),
  ],
});

describePrograms("a student is told, in Java,", "javac", {
  "to use one Scanner": [
    "echo.java",
    `class Main { static String next() { return new java.util.Scanner(System.in).next(); }
      public static void main(String[] args) { next(); next(); } }`,
    hinting("one Scanner"),
  ],
});
