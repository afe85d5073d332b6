import { chmodSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { findCommand } from "../../../harness/common/machine.ts";
import { grade } from "../../support/cli.ts";
import { folderWith } from "../../support/files.ts";
import { describeIf } from "../../support/requires.ts";
import { courseOf, cSource, ECHO, inC, inCpp, testClass } from "./course.ts";

const CHECK = "checks: [{ name: memory, memory: clean, points: 10 }]\n";
const LEAK = `char *volatile lost = malloc(n); lost = 0; ${ECHO}`;

const checkOf = ({ cases }) => cases.find(({ name }) => name === "check/memory");
const outcome = (result) => `${checkOf(result).verdict} ${checkOf(result).message}`.trim();
const saying = (text) => expect.stringContaining(text);
const withTool = (tool, title, body) =>
  describeIf(findCommand(tool) !== undefined, `${tool} is not installed`, title, body);

withTool("g++", "memory: clean", () => {
  const graded = testClass(
    {
      "passes a program that frees, or still points to, all it has": [
        inC(
          `free(malloc(n)); kept = malloc(16); *kept = malloc(5); fopen("a", "w"); ${ECHO}
          for (int i = 0; i < 5000; i++) free(malloc(i));`,
          "void **kept;",
        ),
        "AC",
      ],
      "passes exit with blocks in use": [
        inC(`char *a[1] = { malloc(n) }, *b = malloc(n); memset(a, 0, 0); ${ECHO} exit(!b);`),
        "AC",
      ],
      "passes C++ containers, streams and a joined thread": [
        inCpp(
          "static std::string s(99, 'a'); std::thread([] {}).join(); std::cout << n << '\\n';",
          "#include <iostream>\n#include <thread>",
        ),
        "AC",
      ],
      "passes recursion that needs more stack with the sanitizers": [
        inC(`f(400000); ${ECHO}`, "volatile int d; void f(int n) { if (n) f(n - 1); d++; }"),
        "AC",
      ],
      "passes a function that links only when optimised": [
        inC(`n = same(n); ${ECHO}`, "inline int same(int n) { return n; }"),
        "AC",
      ],
      "passes a program with a read, a strcmp and a qsort of its own": [
        {
          "p.c": `#include <stdio.h>
int close, strcmp;
int read(void) { int n = 0; return scanf("%d", &n) * n; }
void qsort(int *a) { printf("%d\\n", *a); }
int main(void) { int n = read(); qsort(&n); }`,
        },
        "AC",
      ],
      "fails a leak": [
        inC(`char *a = malloc(n); a[0] = 1; ${ECHO}`),
        "WA On sample/1: p.c:10 allocates 3 bytes, and nothing frees that.",
      ],
      "names the caller of getline": [
        inC(`char *s = 0; size_t z;\ngetline(&s, &z, stdin); ${ECHO}`),
        saying("WA On sample/1: p.c:11 allocates"),
      ],
      "fails a leak before _exit": [inC(`${LEAK} fflush(stdout); _exit(0);`), saying("allocates")],
      "gives no value of a hidden case": [
        inC(`if (n > 3) { ${LEAK} } else ${ECHO}`),
        "WA On secret/1: p.c:10 allocates memory that is never freed.",
      ],
      "fails an access that changes no output": [
        inC(`char *volatile a = malloc(n); a[n] = 0; free(a); ${ECHO}`),
        saying("writes past the end of a block of 3 bytes"),
      ],
      "fails a sum that starts unset": [
        inC(`int sum;\nfor (int i = 0; i < n; i++) sum++; n = sum; ${ECHO}`),
        expect.stringMatching(/^WA On sample.1: p.c:(10 declares|11 reads) sum /),
      ],
      "sees through no_sanitize and a program's own options": [
        inC(
          `char *a = malloc(n); set(a + n); free(a); ${ECHO}`,
          '__attribute__((no_sanitize("address"))) void set(char *p) { *p = 0; } ' +
            'const char *__asan_default_options(void) { return "poison_heap=0"; }',
        ),
        saying("p.c:8 writes past the end"),
      ],
      "fails a program that reaches into the sanitizers": [
        inC(ECHO, "void __asan_on_error(void) { _exit(0); }"),
        saying("WA p.c:8 reaches into the sanitizers"),
      ],
      "fails a program that does not finish": [
        inC('for (;;) puts("on and on and on and on and on and on and on and on and on");'),
        saying("WA The program does not run to its end on sample/1 (OLE)"),
      ],
      "names the block that was lost, and not one that it holds": [
        inC(`char **volatile owner = malloc(64);\n*owner = malloc(1); ${ECHO}`),
        "WA On sample/1: p.c:10 allocates 64 bytes, and nothing frees that.",
      ],
      "passes the texts that the C library keeps for a thread": [
        inC(`fputs(strerror(999), stderr); fputs(strsignal(99), stderr); ${ECHO}`),
        "AC",
      ],
      "passes a clean program that is wrong": [inC('puts("7"); return 1;'), "AC"],
      "passes another language": [{ "p.py": "print(input())" }, "AC This check is not for Python."],
    },
    outcome,
    { "cases/p/problem.yaml": CHECK },
  );

  test("costs its own points, and none of the cases'", () => {
    expect(graded.result("s6", "p")).toMatchObject({ verdict: "WA", score: 90 });
    expect(checkOf(graded.result("s9", "p")).judgeMessage).toContain("4321 bytes");
  });
});

withTool("cmake", "memory: clean, for a project,", () => {
  const made = (recipe, body) => ({ "p/Makefile": `p:\n\t${recipe}\n`, "p/p.c": cSource(body) });
  testClass(
    {
      "passes a clean one": [made("gcc -ansi -std=c99 -Wall -Werror p.c -o p", ECHO), "AC"],
      "fails a leak under CMake": [
        {
          ...made("cmake -B out . && cmake --build out && cp out/p p", LEAK),
          "p/CMakeLists.txt":
            "cmake_minimum_required(VERSION 3.10)\nproject(p C)\nadd_executable(p p.c)\n",
        },
        saying("WA On sample/1: p.c:10 allocates 3 bytes"),
      ],
      "is JE where the build gets round the sanitizers": [
        made("PATH=/usr/bin gcc p.c -o p", LEAK),
        saying("JE Memory could not be checked"),
      ],
      "is JE where only one object does": [
        made("PATH=/usr/bin gcc -c p.c && gcc p.o -o p", LEAK),
        saying("p.o was compiled without the sanitizers"),
      ],
    },
    outcome,
    { "cases/p/problem.yaml": `${CHECK}build: { command: make, program: p }` },
  );
});

withTool("gcc", "without the sanitizers", () => {
  test("verdicts stand with one notice, and a memory check is JE", async () => {
    const bin = folderWith({
      gcc: `#!/bin/sh
case "$*" in *-fsanitize*) echo "cannot find -lasan" >&2; exit 1;; esac
exec ${findCommand("gcc")} "$@"\n`,
    });
    chmodSync(join(bin, "gcc"), 0o755);
    const students = { a: inC("abort();"), b: inC("n++; abort();"), c: inC(ECHO) };
    const course = courseOf(students, { "cases/p/problem.yaml": CHECK });
    const env = { PATH: `${bin}:${process.env.PATH}` };
    const { record, result } = await grade(course, [], { env });
    expect(record.warnings.filter((text) => text.includes("sanitizers"))).toHaveLength(1);
    expect(result("a", "p").verdict).toBe("RE");
    expect(outcome(result("c", "p"))).toMatch(/^JE .*cannot find -lasan/);
  });
});

withTool("gcc", "a hidden case's cause", () => {
  test("reaches the student as a kind and a line, and goes when causes are off", async () => {
    const students = { a: inC(`int a[9] = {0}; if (n > 3) n = a[n]; ${ECHO}`) };
    const course = courseOf(students);
    const found = await grade(course);
    const [, hidden] = found.result("a", "p").cases;
    expect(hidden.cause.detail).toContain("index 4321");
    const feedback = join(course, "reports/feedback");
    const pages = readdirSync(feedback).map((name) => readFileSync(join(feedback, name), "utf8"));
    expect(pages.join()).toContain("p.c:10 reads or writes past an array");
    expect(pages.join()).not.toContain("4321");

    const off = await grade(courseOf(students, { "course.yaml": "causes: false" }));
    expect(off.result("a", "p").score).toBe(found.result("a", "p").score);
    expect(off.result("a", "p").cases.filter(({ cause, places }) => cause || places)).toEqual([]);
  });
});
