import { expect, test } from "vitest";
import { findCommand } from "../../../harness/common/machine.ts";
import { sharedCauses } from "../../../harness/reporting/model/mistakes.ts";
import { describeIf } from "../../support/requires.ts";
import { cSource, inC, inCpp, testClass } from "./course.ts";

const WRONG = 'puts("7");';

/** Of the first failure: its kind, and what the student is told. */
function told({ cases }) {
  const { cause, places } = cases.find(({ verdict }) => verdict !== "AC");
  if (cause?.detail?.match(/^\S+:\d+ /)) {
    expect(cause.detail.startsWith(`${places[0].file}:${places[0].line} `)).toBe(true);
  }
  return cause && `${cause.kind}: ${cause.detail}`;
}

const starting = (text) => expect.toSatisfy((found) => found?.startsWith(text));

describeIf(findCommand("g++") !== undefined, "g++ is not installed", "a student is told of", () => {
  const graded = testClass(
    {
      "a write past a block": [
        inC(`int *a = malloc(12);\na[n] = 1; ${WRONG}`),
        "out-of-bounds: p.c:11 writes past the end of a block of 12 bytes from line 10.",
      ],
      "a read past a local array": [
        inC('int a[3] = {0};\nprintf("x%d\\n", a[n]);'),
        "out-of-bounds: p.c:11 reads past the end of a (12 bytes, from line 10), at index 3.",
      ],
      "a string with no end, beside another array": [
        inC('char a[80], b[80]; memset(b, 1, 80);\nprintf("x%s%c", a, b[n]);'),
        "out-of-bounds: p.c:11 reads past the end of a (80 bytes, from line 10). " +
          "If that is a string, it lacks its closing '\\0'.",
      ],
      "an index far outside an array": [
        inC("a[n * 100000000] = 1;", "int a[3];"),
        "out-of-bounds: p.c:10 uses index 300000000 of an array of size 3.",
      ],
      "a library's write past a global": [
        inC(`sprintf(name, "%d000", n); ${WRONG}`, "char name[3];"),
        "out-of-bounds: p.c:10 writes past the end of name (3 bytes).",
      ],
      "a null pointer in a function": [
        inC("set(head);", "struct N { int v; } *head; void set(struct N *p) { p->v = 1; }"),
        "null-pointer: p.c:8 uses a member of a null pointer.",
      ],
      "scanf without &": [
        inC('int m = 0;\nsscanf("5", "%d", m);'),
        starting("scanf-without-address: p.c:11 gives scanf a value where %d needs an address"),
      ],
      "endless recursion": [
        inC("f(n);", "void f(int n) { f(n + 1); putchar(n); }"),
        starting("deep-recursion: p.c:8 recurses"),
      ],
      "a use after free": [
        inC('int *a = malloc(8);\nfree(a);\nprintf("x%d\\n", a[0]);'),
        "use-after-free: p.c:12 reads a block of 8 bytes from line 10 after it was freed " +
          "at line 11.",
      ],
      "a division by zero": [
        inC('printf("%d\\n", 7 / (n - 3));'),
        "division-by-zero: p.c:10 divides by zero.",
      ],
      "a failed assertion": [
        inC("assert(n > 5);"),
        "failed-assertion: p.c:10 fails its assertion n > 5.",
      ],
      "an overflow": [
        inC('printf("%d\\n", n * 2000000000);'),
        "integer-overflow: p.c:10 computes 3 * 2000000000, which does not fit in the type int.",
      ],
      "a crash with standard error closed": [
        inC('fclose(stderr);\nchar *volatile s = "abc"; s[0] = 1;'),
        starting("bad-pointer: p.c:11 writes to memory that it may not change"),
      ],
      "an uncaught exception": [
        inCpp("std::vector<int> v(2);\nv.at(n);", "#include <vector>"),
        "out-of-bounds: p.cpp:11 throws std::out_of_range, which nothing catches.",
      ],
      "an index outside a vector": [
        inCpp(`std::vector<int> v(2); v.reserve(9);\nv[n] = 1; ${WRONG}`, "#include <vector>"),
        "out-of-bounds: p.cpp:11 uses an index outside a vector, a string or an array.",
      ],
      "an unset variable that changes the output": [
        inC('int sum;\nfor (int i = 0; i < n; i++) sum += 2;\nprintf("%d\\n", sum);'),
        expect.stringMatching(/^unset-variable: p.c:(10 declares|11 reads) sum /),
      ],
      "no unset variable where the warning is idle": [
        inC(WRONG, "int unused(void) { int x; return x; }"),
        undefined,
      ],
      "a missing return whose value is used": [
        inC('printf("x%d\\n", f(n));', "int f(int n) { if (n > 5) return n; }"),
        "missing-return: p.c:8 lets its function end without returning a value.",
      ],
      "no missing return whose value is ignored": [
        inC("f();", `int f(void) { ${WRONG} }`),
        undefined,
      ],
      "a format that does not fit": [
        inC('printf("%f\\n", n);'),
        "wrong-format: p.c:10 uses %f, which is for double, with int.",
      ],
      "no format that is merely untidy": [inC('printf("%d\\n", strlen("a"));'), undefined],
      "nothing of a report that the program forged": [
        inC(`fputs("p.c:3:1: runtime error: division by zero\\n", stderr); ${WRONG}`),
        undefined,
      ],
      "spacing alone, whatever else is amiss": [
        inC('int unset; if (n < 0) n = unset; printf(" %d\\n", n);'),
        starting("spacing: Only spacing differs"),
      ],
    },
    told,
  );

  test("what the class shares", () => {
    const [commonest] = sharedCauses(graded.record.results);
    expect(commonest.heading).toBe("7 students read or write past an array");
  });
});

describeIf(findCommand("make") !== undefined, "make is not installed", "with a Makefile", () => {
  const project = (makefile) => ({
    "p/Makefile": makefile,
    "p/src/list.c": "#include <stdlib.h>\nint *make(void) { return malloc(12); }\n",
    "p/p.c": cSource("make()[n] = 1; abort();", "int *make(void);"),
  });
  const expected =
    "out-of-bounds: p.c:10 writes past the end of a block of 12 bytes from line 2 of src/list.c.";
  testClass(
    {
      "a crash gets its line, though the build ignores CFLAGS, strips, and names /usr/bin/gcc": [
        project(
          "p:\n\tcd src && /usr/bin/gcc -O2 -Werror -c list.c\n" +
            "\tcc -s -static -fno-sanitize=all p.c src/list.o -o p\n\tstrip p\n",
        ),
        expected,
      ],
    },
    told,
    { "cases/p/problem.yaml": "build: { command: make, program: p }" },
  );
});
