import { execFileSync } from "node:child_process";
import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { globSync } from "glob";
import { describe } from "vitest";
import { findCommand } from "../../harness/common/machine.ts";
import { folderWith } from "../support/files.ts";
import { describePrograms, testPrograms, verdict } from "./programs.ts";

const SAYS_ANSWER = '#include <stdio.h>\nint main(void) { printf("%d", ANSWER); }';

describePrograms(
  "flags",
  "g++",
  {
    "in course.yaml choose the standard": [
      "sum.cpp",
      '#include <cstdio>\nconsteval int answer() { return 42; }\nint main() { std::printf("%d", answer()); }',
    ],
    "in course.yaml serve every problem": ["sum.c", SAYS_ANSWER],
    "in problem.yaml serve that problem": [
      "hold.c",
      `${SAYS_ANSWER}\nint f(void) { int unused; return 0; }`,
      verdict("CE", "unused"),
    ],
    "reach the bundler": ["sum.ts", "console.log(ANSWER);"],
  },
  {
    files: {
      "course.yaml": "flags: { cpp: -std=c++20, c: -DANSWER=42, typescript: --define:ANSWER=42 }\n",
      "cases/hold/problem.yaml": "flags: { c: -DANSWER=42 -Wall -Werror }\n",
    },
  },
);

describePrograms(
  "a language that course.yaml adds",
  "perl",
  {
    "runs a program": ["sum.pl", "my $sum = 0; $sum += $_ while <STDIN>; print $sum;"],
    "is CE when its build fails": ["sum.pl", "print (;", verdict("CE")],
    "is RE when its program fails": ["sum.pl", 'die "no";', verdict("RE")],
    "may be compiled, from several files": [
      "sum",
      {
        "main.k": '#include <stdio.h>\nint n(void);\nint main(void) { printf("%d", n()); }',
        "n.k": "int n(void) { return 42; }",
      },
    ],
    "is JE when its command is missing": [
      "sum.xy",
      "42",
      verdict("JE", "correct languages.absent in course.yaml"),
    ],
  },
  {
    files: {
      "course.yaml": `languages:
  perl: { name: Perl, endings: [pl], build: "perl -c {source}", run: "perl {source}" }
  compiled: { endings: [k], build: "cc -x c {sources} -o program", run: "{folder}/program" }
  absent: { endings: [xy], run: "casejudge-absent-tool {source}" }\n`,
    },
  },
);

const shims = folderWith();
writeFileSync(
  join(shims, "python3"),
  `#!/bin/sh\nPATH="${process.env.PATH}" exec "${findCommand("python3")}" "$@"\n`,
  {
    mode: 0o755,
  },
);

describePrograms(
  "the judge's environment",
  "python3",
  {
    "may have a version manager's script for python3": ["sum.py", "print(42)"],
    "does not reach programs": ["sum.js", "console.log(process.env.NODE_NO_WARNINGS ?? 42);"],
  },
  { env: { PATH: `${shims}:${process.env.PATH}`, NODE_NO_WARNINGS: "1" } },
);

const environment = join(folderWith(), "venv");
if (findCommand("python3")) {
  execFileSync("python3", ["-m", "venv", "--without-pip", environment]);
  writeFileSync(
    join(globSync(`${environment}/lib/*/site-packages`)[0], "answers.py"),
    "best = 42\n",
  );
}

describePrograms(
  "a virtual environment on PATH",
  "python3",
  { "lends its packages": ["sum.py", "import answers\nprint(answers.best)"] },
  { env: { PATH: `${environment}/bin:${process.env.PATH}` } },
);

describe("with only Node on PATH", () => {
  const bin = folderWith();
  symlinkSync(process.execPath, join(bin, "node"));
  const missing = (remedy) => ({ ...verdict("JE", remedy), missingToolchain: true });
  testPrograms(
    {
      "Java is JE, with the remedy": [
        "sum.java",
        "class Main {}",
        missing("apt install default-jdk"),
      ],
      "C++ is JE, with the remedy": ["sum.cpp", "int main() {}", missing("apt install g++")],
      "Python is JE, with the remedy": ["sum.py", "print(42)", missing("apt install python3")],
      "TypeScript is still judged": ["sum.ts", "console.log(42);"],
    },
    { env: { PATH: bin }, args: ["--sandbox", "auto"] },
  );
});
