import { describe, expect, test } from "vitest";
import { expectMarked, faultsOf, findingsOf } from "./support.ts";

const recursion = { require: "recursion" };
const inClass = (body) => `class A { ${body} public static void main(String[] a) { f(1); } }`;

describe("recursion", () => {
  test.each([
    ["a.py", "def f(n): return f(n - 1)\nf(1)"],
    ["a.py", "def odd(n): return even(n)\ndef even(n): return odd(n)\nodd(1)"],
    ["a.py", "def f(n):\n  def go(k): return go(k)\n  return go(n)\nf(1)"],
    ["a.py", "f = lambda n: f(n - 1)\nf(1)"],
    ["a.py", "def f(t): return sum(map(f, t))\nf(1)"],
    ["a.py", "class T:\n  def depth(self): return [c.depth() for c in self.kids]\nT().depth()"],
    ["a.py", "class T:\n  def __len__(self): return self.go()\n  def go(s): s.go()\nlen(T())"],
    ["a.js", "const f = (n) => f(n - 1); f(1);"],
    ["a.js", "const f = memo((n) => f(n - 1)); f(1);"],
    ["a.js", "(function go(n) { go(n - 1); })(3);"],
    ["a.js", "function walk(t) { t.kids.forEach((k) => walk(k)); } r.on('line', walk);"],
    ["a.ts", "class T { go(): void { this.go(); } } new T().go();"],
    ["A.java", inClass("static int f(int n) { return A.f(n - 1); }")],
    ["A.java", inClass("static void f(int n) { f(n, 0); } static void f(int n, int k) { f(n); }")],
    [
      "a.c",
      "int g(int); int f(int n) { return g(n); } int g(int n) { return f(n); } main(){f(1);}",
    ],
    ["a.cpp", "int main() { auto f = [](auto self, int n) { self(self, n); }; f(f, 1); }"],
    ["a.cpp", "int main() { std::function<int(int)> f = [&](int n) { return f(n); }; f(1); }"],
    ["a.cpp", "struct T { T *l; int h(); }; int T::h() { return l->h(); } int main() { T().h(); }"],
    ["a.cpp", "template <class T> T f(T n) { return f<T>(n - 1); } int main() { f(1); }"],
  ])("is in %s: %s", (name, text) => {
    expect(findingsOf(recursion, { [name]: text })).toEqual([]);
  });

  test.each([
    ["a.py", "def f(n): return 'f(n)'  # f(n)\nf(1)"],
    ["a.py", "def f(f): return f(1)\nf(abs)"],
    ["a.py", "import math\ndef factorial(n): return math.factorial(n)\nfactorial(1)"],
    ["a.py", "def f(n): f.calls += 1\nf(1)"],
    ["a.py", "def sort(xs): xs.sort()\nsort([])"],
    ["a.py", "from lib import A\nclass B(A):\n  def go(self): super().go(); A.go(self)\nB().go()"],
    ["a.py", "def go(): pass\nclass B:\n  def go(self): go()\nB().go()"],
    ["a.js", "class S { xs = []; push(x) { this.xs.push(x); } } new S().push(1);"],
    ["a.ts", "class A { go() {} } class B extends A { go() { super.go(); } } new B().go();"],
    ["A.java", inClass("static void f(int n) { f(n, 0); } static void f(int n, int k) {}")],
    ["A.java", inClass('static void f(int n) { f("" + n); } static void f(String s) {}')],
    [
      "A.java",
      inClass("static B b; static void f(int n) { b.f(n); } class B { void f(int n) {} }"),
    ],
    ["a.cpp", "void f(double x) {} void f(int n) { f(1.5); } int main() { f(1); }"],
    ["a.cpp", "int max(int a, int b) { return std::max(a, b); } int main() { max(1, 2); }"],
    ["a.c", "int f(int n) {\n#if 0\nreturn f(n);\n#endif\n} int main() { f(1); }"],
  ])("is not in %s: %s", (name, text) => {
    const findings = findingsOf(recursion, { [name]: text });
    expect(findings).toEqual([{ fault: expect.stringContaining("no recursion") }]);
  });

  test.each([
    ["a.py", "class N:\n  def size(self): return 1 + self.next.size()\nN().size()"],
    ["a.py", "class N:\n  def append(self, x): self._rest.append(x)\nN().append(1)"],
    ["a.js", "class N { has(x) { return this.nextNode?.has(x); } } new N().has(1);"],
    ["a.js", "class T { sum() { for (const c of this.children) c.sum(); } } new T().sum();"],
    ["a.py", "class N:\n  def __len__(self): return 1 + len(self.rest)"],
    ["a.py", "class N:\n  @property\n  def depth(self): return 1 + self.next.depth\nN().depth"],
  ])("through a node's link is counted, whatever the method's name, in %s: %s", (name, text) => {
    expect(findingsOf(recursion, { [name]: text })).toEqual([
      { place: expect.anything(), doubt: expect.stringContaining("was counted as recursion") },
    ]);
  });

  test.each([
    ["a.py", "class N:\n  def __contains__(self, x): return x in self.next"],
    ["a.cpp", "struct N { N *next; int operator[](int i) { return (*next)[i - 1]; } };"],
  ])("that an operator may hide is left to the instructor, in %s: %s", (name, text) => {
    const [{ doubt }] = faultsOf(recursion, { [name]: text });
    expect(doubt).toContain("calls itself through an operator");
  });

  test("may span files", () => {
    const odd = "from even import even\ndef odd(n): return even(n)\nodd(1)";
    const even = "import odd\ndef even(n): return odd.odd(n)";
    expect(findingsOf(recursion, { "odd.py": odd, "even.py": even })).toEqual([]);
  });

  test("that is never reached does not count, and the instructor is told", () => {
    const source = "def show(): show()  # <-\ndef fact(n): return 1\n";
    expect(expectMarked(recursion, { "a.py": `${source}fact(1)` })).toEqual([1]);
    expectMarked(recursion, { "a.py": source }, { called: ["fact"] });
    expect(faultsOf(recursion, { "a.py": source }, { called: ["show"] })).toEqual([]);
  });

  test("in a named function may be left to a helper", () => {
    const source = "def go(n): go(n)\ndef isEven(n): go(n)\ndef flat(n): pass  # <-\n";
    expectMarked({ require: { recursion: ["is_even", "flat"] } }, { "a.py": source });
  });

  test("of the instructor's does not count", () => {
    const starter = { "a.py": "def show(t):\n  show(t)\nshow(1)\n" };
    expect(faultsOf(recursion, starter, { starter })).toHaveLength(1);
  });

  test("can be forbidden", () => {
    const source = "def f(n):\n  g(n)  # <-\ndef g(n):\n  f(n)  # <-\nf(1)\n";
    expectMarked({ forbid: "recursion" }, { "a.py": source });
  });
});

test("a loop must be the student's own, and be reached", () => {
  const loop = { require: "loop" };
  expect(faultsOf(loop, { "a.py": "print([x for x in y])" })).toEqual([]);
  expect(faultsOf(loop, { "a.js": "xs.forEach(f); // for" })).toHaveLength(1);
  expectMarked(loop, { "a.c": "void f() { for (;;); } // <-\nint main() {}" });
  const starter = { "a.py": "for line in open(0): print(line)" };
  expect(faultsOf(loop, starter, { starter })).toHaveLength(1);
});

test.each([
  ["a.py", "class Stack:\n  def push(self): pass\ndef is_empty(): pass"],
  ["a.js", "const Stack = class { push() {} }; const isEmpty = () => true;"],
  ["a.ts", "export class Stack<T> { push = () => {}; } export function isEmpty() {}"],
  ["A.java", "class Stack { void push() {} static boolean isEmpty() { return true; } }"],
  ["a.cpp", "struct Stack { void push(); }; void Stack::push() {} bool *is_empty() { return 0; }"],
])("named functions and classes are found in %s", (name, text) => {
  const rule = { require: { function: ["Stack.push", "is_empty"], class: "Stack" } };
  expect(faultsOf(rule, { [name]: text })).toEqual([]);
});

test("a prototype, a variable or a comment defines no function", () => {
  const source = "int merge(int); int split; /* void join() {} */ typedef struct n {int x;} Node;";
  const rule = { require: { functions: "merge, split, join", classes: "Node, N" } };
  expect(faultsOf(rule, { "a.c": source }).map(({ fault }) => fault)).toEqual([
    "There is no function called merge.",
    "There is no function called split.",
    "There is no function called join.",
    "There is no class called N. There is n, but the spelling must be the same.",
  ]);
});
