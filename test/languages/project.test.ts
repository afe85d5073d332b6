import { existsSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { globSync } from "glob";
import { expect, test } from "vitest";
import { findCommand } from "../../harness/common/machine.ts";
import { grade } from "../support/cli.ts";
import { cSum, sumCourse, verdictsOf } from "../support/courses.ts";
import { folderWith, writeFiles } from "../support/files.ts";
import { describeIf } from "../support/requires.ts";
import { describePrograms, verdict } from "./programs.ts";

const printing = (value) => `#include <stdio.h>\nint main(void) { printf("%d", ${value}); }\n`;
const MAIN = printing(42);
const recipe = (...lines) => `sum: main.c\n${lines.map((line) => `\t${line}\n`).join("")}`;
const COMPILE = "$(CC) -o sum main.c";
const MAKE = "timeLimit: 10s\nbuild: { command: make, program: sum }\n";
const withMakefile = (makefile, expected?, more = {}) => [
  "sum",
  { Makefile: makefile, "main.c": MAIN, ...more },
  expected,
];
const OLD_BINARY = readFileSync("/bin/true");

describePrograms(
  "a submission's own Makefile",
  "make",
  {
    "sets its flags, and may be saved on Windows": withMakefile(
      "CFLAGS = -DBEST=42\r\nsum: main.o\r\n\t$(CC) -o $@ $^\r\n",
      undefined,
      { "main.c": printing("BEST") },
    ),
    "may run a program that it built": withMakefile(
      recipe("$(CC) -o tool tool.c", "./tool > best.h", "touch best.h", COMPILE),
      undefined,
      { "tool.c": MAIN, "main.c": printing('\n#include "best.h"\n') },
    ),
    "brings its data along": withMakefile(recipe(COMPILE), undefined, {
      "best.txt": "42",
      "main.c": `#include <stdio.h>
        int main(void) { char n[9]; puts(fgets(n, 9, fopen("best.txt", "r"))); }`,
    }),
    "builds afresh what was handed in built": withMakefile(
      "sum: main.o\n\t$(CC) -o sum main.o\nmain.o:\n\t$(CC) -c main.c\n",
      undefined,
      { sum: OLD_BINARY, "main.o": OLD_BINARY },
    ),
    "is CE if only an old program is there": withMakefile(
      "other: main.c\n\t$(CC) -o other main.c\n",
      verdict("CE", "must make sum"),
      { sum: "#!/bin/sh\necho 42\n" },
    ),
    "is CE with the compiler's error": withMakefile(
      recipe(COMPILE),
      { ...verdict("CE", "main.c:1:"), compilerOutput: { text: expect.stringContaining("***") } },
      { "main.c": "int main(void) { return }" },
    ),
    "is CE with make's error": withMakefile(
      "sum: main.c\n    cc main.c\n",
      verdict("CE", "missing separator"),
    ),
    "is CE for a command that it misspells": withMakefile(
      recipe("gccc main.c"),
      verdict("CE", "gccc"),
    ),
    "is CE if it makes no program": withMakefile(
      recipe("$(CC) -c -o sum main.c"),
      verdict("CE", "no program for this machine"),
    ),
    "is CE if it is missing": ["sum", { "main.c": MAIN }, verdict("CE", "There is no Makefile")],
    "is JE if it makes a script that may not start anything": withMakefile(
      recipe("printf '#!/bin/sh\\necho 42\\n' > sum"),
      verdict("JE", "processes: true"),
    ),
    "is CE if it leaves huge files with holes": withMakefile(
      recipe(COMPILE, "truncate -s 500M a b c"),
      verdict("CE", "more than its limit"),
    ),
    "may leave folders too deep to name, and names that are not text": withMakefile(
      recipe(COMPILE, `mkdir -p ${`${"d".repeat(200)}/`.repeat(25)}`, `touch "$$(printf '\\377')"`),
    ),
  },
  { files: { "cases/sum/problem.yaml": MAKE } },
);

const CMAKE_LIST = `cmake_minimum_required(VERSION 3.10)
project(sum C)
add_library(best SHARED best.c)
add_executable(sum main.c)
target_link_libraries(sum best)
`;

const hasTools = ["make", "cmake", "gcc"].every((tool) => findCommand(tool));
const project = (student, files) =>
  Object.fromEntries(
    Object.entries(files).map(([name, text]) => [`submissions/${student}/sum/${name}`, text]),
  );
const makeCourse = (files, more = {}) =>
  sumCourse({}, { "cases/sum/problem.yaml": MAKE, ...project("a", files), ...more });

describeIf(hasTools, "make, cmake or gcc is not installed", "a problem's build", () => {
  test("may be CMake, whose program runs alike in any folder and after a new case", async () => {
    const course = makeCourse(
      {
        "CMakeLists.txt": CMAKE_LIST,
        "best.c": "long add(long a, long b) { return a + b; }",
        "main.c": `#include <stdio.h>
          long add(long, long);
          int main(void) {
            long a, b;
            scanf("%ld %ld", &a, &b);
            fputs(__FILE__, stderr);
            printf("%ld", add(a, b));
          }`,
        "build/CMakeCache.txt": "CMAKE_CACHEFILE_DIR:INTERNAL=/home/student/build\n",
      },
      {
        "cases/sum/problem.yaml":
          "build: { command: [cmake -B build, cmake --build build], program: build/sum }\n",
      },
    );
    const first = (await grade(course)).result("a");
    expect(first, first.message).toMatchObject({ verdict: "AC" });
    expect(first.cases[0].stderr.text).toBe("./main.c");
    writeFiles(course, { "cases/sum/secret/3.in": "3 4", "cases/sum/secret/3.out": "7" });
    expect(verdictsOf((await grade(course)).result("a"))).toEqual(["AC", "AC", "AC", "AC"]);
  });

  test("is made once, and again when the problem's own file changes", async () => {
    const rules = (flags) => `sum:\n\t@date +%s%N\n\t@$(CC) ${flags} -o sum main.c\n`;
    const course = makeCourse(
      { "main.c": cSum },
      {
        "cases/sum/problem.yaml":
          "build: { command: make -f grading.mk, program: sum, files: rules.mk }\n",
        "cases/sum/grading.mk": "include rules.mk\n",
        "cases/sum/rules.mk": rules("-g"),
      },
    );
    const builtAt = async (files) => {
      const result = (await grade(writeFiles(course, files))).result("a");
      expect(result.verdict).toBe("AC");
      return result.compilerOutput.text;
    };
    const first = await builtAt({});
    expect(await builtAt({ "cases/sum/secret/2.in": "21 21" })).toBe(first);
    expect(await builtAt({ "cases/sum/rules.mk": rules("-O2") })).not.toBe(first);
  });

  test("may be a compiler, given all the sources", async () => {
    const build = 'build: { command: "cc -o sum {sources}", program: sum }';
    const course = makeCourse({ "any name.c": cSum }, { "cases/sum/problem.yaml": build });
    expect((await grade(course)).result("a").verdict).toBe("AC");
  });

  test("is refused where it needs a shell, or a file that is not text", async () => {
    const refusals = {
      "cc *.c": "{sources}",
      "cd src": "make -C",
      "CC=gcc make": "env CC=gcc make",
      "cc main.c old.o": '"old.o" is not text',
    };
    const problems = Object.keys(refusals).flatMap((command, index) => [
      [`cases/p${index}/problem.yaml`, JSON.stringify({ build: { command, program: "sum" } })],
      [`cases/p${index}/old.o`, OLD_BINARY],
    ]);
    const { exitCode, stderr } = await grade(sumCourse({}, Object.fromEntries(problems)));
    expect(exitCode).toBe(2);
    for (const remedy of Object.values(refusals)) expect(stderr).toContain(remedy);
  });

  test("leaves a reference of one file to its language", async () => {
    const course = makeCourse(
      { Makefile: recipe(COMPILE), "main.c": cSum },
      { "reference/sum.c": cSum, "cases/sum/secret/3.in": "3 4" },
    );
    expect(verdictsOf((await grade(course)).result("a"))).toEqual(["AC", "AC", "AC", "AC"]);
  });

  test.each([
    ["make", ["gcc", "cc"], "make is not installed"],
    ["the compiler", ["make"], "gcc is not installed"],
    ["a tool that the Makefile needs", ["make", "gcc", "cc"], "needs ocamlopt"],
  ])("is JE without %s", async (_, present, message) => {
    const bin = folderWith();
    for (const tool of present) symlinkSync(findCommand(tool), join(bin, tool));
    const course = makeCourse({ Makefile: recipe("PATH=. ocamlopt"), "main.c": cSum });
    const { result } = await grade(course, [], { env: { PATH: bin } });
    expect(result("a")).toMatchObject({ ...verdict("JE", message), missingToolchain: true });
  });

  test.each([
    ["strict", false],
    ["off", true],
  ])("with the sandbox %s, reaches files outside its folder: %s", async (mode, reaches) => {
    const outside = folderWith({ secret: "the-answers" });
    const course = makeCourse({
      Makefile: recipe(
        COMPILE,
        `-cat ${outside}/secret`,
        `-echo > ${outside}/written`,
        `-chmod 700 ${outside}/secret`,
      ),
      "main.c": cSum,
    });
    const result = (await grade(course, ["--sandbox", mode])).result("a");
    expect(result.verdict).toBe("AC");
    expect(result.compilerOutput.text.includes("the-answers")).toBe(reaches);
    expect(existsSync(join(outside, "written"))).toBe(reaches);
    expect((statSync(join(outside, "secret")).mode & 0o777) === 0o700).toBe(reaches);
  });

  // With the sandbox off the links are really made, so this is the judge's own guard.
  test.each(["strict", "off"])("leaves no link or pipe to follow, sandbox %s", async (mode) => {
    const outside = folderWith({ secret: "the-answers" });
    const leaveLinks = [`-ln -s ${outside}/secret data.txt`, `-ln -s ${outside} all`, "-mkfifo p"];
    const course = makeCourse(
      { Makefile: recipe(COMPILE, "rm data.txt", ...leaveLinks), "main.c": cSum, "data.txt": "1" },
      project("b", { Makefile: recipe("ln -s /bin/true sum"), "main.c": cSum }),
    );
    const { result } = await grade(course, ["--sandbox", mode]);
    expect([result("a").verdict, result("b").verdict]).toEqual(["AC", "CE"]);
    const cached = globSync(".casejudge/files/*", { cwd: course, absolute: true });
    expect(cached.length).toBeGreaterThan(0);
    expect(cached.map((path) => readFileSync(path, "latin1"))).not.toContain("the-answers");
    expect(readFileSync(join(outside, "secret"), "utf8")).toBe("the-answers");
  });
});

describePrograms(
  "with processes on, the program",
  "javac",
  {
    "may be a script that starts a jar": [
      "sum",
      {
        "Main.java": "class Main { public static void main(String[] a) { System.out.print(42); } }",
        Makefile: `sum: Main.java
\tjavac Main.java
\tjar cfe sum.jar Main Main.class
\tprintf '#!/bin/sh\\njava -jar sum.jar "$$@"\\n' > sum
\tchmod +x sum
`,
      },
    ],
  },
  { files: { "cases/sum/problem.yaml": `${MAKE}processes: true\n` } },
);
