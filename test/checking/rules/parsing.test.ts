import { expect, test } from "vitest";
import { expectMarked, faultsOf } from "./support.ts";

test.each([
  ["a.py", "x = 1\ndef f(:\n  pass\n", 2],
  ["a.c", "int x;\nint f( {\n", 2],
  ["a.c", "#define f(x) x(x) x(x)\nint y = f(f);\n", 1],
])("%s that does not parse fails with that reason", (name, text, line) => {
  const [finding] = faultsOf({ forbid: "loops" }, { [name]: text });
  expect(finding).toMatchObject({ place: { file: name, line } });
  expect(finding.fault).toContain("parse");
});

test.each([
  ["a.c", "#include <stdio.h>;\nconst n = 9; struct s { int a;; }; double complex z;"],
  ["a.c", "void f(int n) { switch (n) { case 1 ... 3: goto end; } end: }"],
  ["a.cpp", "main() { auto rows = new int *[n](); auto more = new Node<int> **[n]; }"],
  ["a.cpp", "void f(List xs = {}, int * = 0) { (p->*m)(); a.operator==(b); typeid(int).name(); }"],
  ["a.cpp", "template <class T> class A { friend bool operator== <>(A, A); };"],
  ["a.cpp", "#ifdef __unix__\nvoid f(int n) {\n#else\nvoid f() {\n#endif\n}"],
  ["a.py", "def f():\n    return (1 +  # )\n  len('(').\nreal)"],
])("what compiles is read, though the grammar lacks it: %s: %s", (name, text) => {
  expect(faultsOf({ forbid: "loops" }, { [name]: text })).toEqual([]);
});

test("source that nests deeply is read, and past a limit is refused", () => {
  const depth = 1000;
  const nested = `x = ${"(".repeat(depth)}sorted(y)${")".repeat(depth)}  # <-\n`;
  expectMarked({ forbid: { calls: "sorted" } }, { "a.py": nested });
  const chained = `x${".f()".repeat(depth)}.sort(); // <-`;
  expectMarked({ forbid: { calls: "sort" } }, { "a.js": chained });
  const [{ fault }] = faultsOf(
    { forbid: "loops" },
    { "a.js": "{".repeat(3000) + "}".repeat(3000) },
  );
  expect(fault).toContain("too involved");
});
