import { chmodSync } from "node:fs";
import { join } from "node:path";
import { folderWith } from "../support/files.ts";
import { describePrograms, verdict } from "./programs.ts";

const SOUND_C = '#include <stdio.h>\nint main(void) { puts("42"); }';

describePrograms(
  "a course's wrong flag",
  "g++",
  {
    "for the compiler is JE": [
      "sum.cpp",
      "int main() {}",
      verdict("JE", "flags for cpp (-std=c++99)"),
    ],
    "for the linker is JE": ["sum.c", SOUND_C, verdict("JE", "cannot find -labsent")],
    "for the linker leaves a syntax error CE": [
      "sum.c",
      "int main(void) { return }",
      verdict("CE", "expected"),
    ],
    "for the bundler is JE": [
      "sum.ts",
      "console.log(42);",
      verdict("JE", "flags for typescript (--absent)"),
    ],
  },
  { files: { "course.yaml": "flags: { cpp: -std=c++99, c: -labsent, typescript: --absent }\n" } },
);

describePrograms(
  "a course's sound flag",
  "gcc",
  {
    "may ask for the address sanitiser": ["hold.c", SOUND_C],
    "may need a file that only submissions have": [
      "sum",
      { "main.c": '#include "n.h"\nint main(void) { return }', "n.h": "" },
      verdict("CE", "expected"),
    ],
  },
  {
    files: {
      "cases/sum/problem.yaml": "flags: { c: -include n.h }\n",
      "cases/hold/problem.yaml": "flags: { c: -fsanitize=address }\n",
    },
  },
);

// As a version manager's stand-in does, it reads its settings from a folder that is closed to it.
const settings = join(folderWith({ version: "1\n" }), "version");
const standIn = join(
  folderWith({ tool: `#!/bin/sh\nread version < "${settings}" || exit 1\n` }),
  "tool",
);
chmodSync(standIn, 0o755);

describePrograms(
  "a tool that cannot work confined",
  "python3",
  {
    "is JE when it builds": [
      "sum.built",
      "42",
      verdict("JE", "In languages.built of course.yaml, name the real tool"),
    ],
    "is JE when it runs": [
      "sum.started",
      "42",
      verdict("JE", "started cannot run any program here"),
    ],
    "is JE when a flag is the cause": [
      "sum.py",
      "print(42)",
      verdict("JE", "flags for python (-Z)"),
    ],
    "is told from one that makes nothing of an empty source": [
      "sum.lazy",
      "if then",
      verdict("CE"),
    ],
    "leaves another language's crash RE": ["sum.js", "null.x;", verdict("RE", "TypeError")],
  },
  {
    files: {
      "course.yaml": `flags: { python: -Z }
languages:
  built: { endings: [built], build: "${standIn} {source}", run: "{folder}/program" }
  lazy: { endings: [lazy], build: "sh -n {source}", run: "{folder}/program" }
  started: { endings: [started], run: "${standIn} {source}", processes: true }\n`,
    },
  },
);
