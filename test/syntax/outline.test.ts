import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { withoutComments } from "../../harness/syntax/comments.ts";
import { outlineOf } from "../../harness/syntax/outline.ts";
import { readSyntax } from "../../harness/syntax/parse.ts";

const outline = (name, text) => outlineOf({ name, text });

test.each([
  ["a.c", "int main(void) { return 0; }", true],
  ["a.c", "main() { return 0; }", true],
  ["a.c", "#include <stdio.h>\nmain(void)\n{ int a; }", true],
  ["a.c", "main(int argc, char **argv) { return 0; }", true],
  ["a.c", "int main(argc, argv) int argc; char **argv; { return 0; }", true],
  ["a.c", 'int main() { int a\n if (a) { puts("x"); ', true],
  ["a.c", "int f() { if (1) { return 0; }\nint main() { return 0; }", true],
  ["a.c", "#ifndef TEST\nint main() {}\n#endif", true],
  ["a.c", "#ifdef TEST\nint f() {}\n#else\nint main() {}\n#endif", true],
  ["a.c", "#ifdef TEST\nint main() {}\n#endif", false],
  ["a.c", "#if 0\nint main() {}\n#endif", false],
  ["a.c", "int main(void);\nvoid again() { main(); } // int main() {}", false],
  ["a.cpp", "auto main() -> int try { } catch (...) { }", true],
  ["a.cpp", "using namespace std;\nmain() { }", true],
  [
    "a.cpp",
    "#define rep(i,n) for(int i=0;i<n;i++)\nsigned main() { rep(i,3) x++; rep(j,2) {} }",
    true,
  ],
  ["a.cpp", "struct Game { int main() { return 0; } };", false],
  ["A.java", "class A { public static void main(String... a) {} }", true],
  ["A.java", "void main() { }", true],
  ["A.java", "class A { public static void main(String[] a) { int x = 1 if (x) { ", true],
  ["A.java", 'class A { String s = "void main() {"; }', false],
  ["a.py", "if '__main__' == __name__:\n  f()", true],
  ["a.py", "# if __name__ == '__main__':\nf()", false],
  ["a.js", "if (require.main === module) f();", true],
  ["a.go", "package main\nfunc main() {}", true],
  ["a.go", "package main\nfunc (g Game) main() {}", false],
  ["a.rs", "fn main() {}", true],
  ["a.rs", "mod demo { fn main() {} }", false],
])("%s holding %j has a main: %s", (name, text, hasMain) => {
  expect(outline(name, text).hasMain).toBe(hasMain);
});

test.each([
  ["a.c", '#include <a.h>\n# include "b/c.h"\n/* #include "d.h" */', ["b/c.h"]],
  [
    "a.py",
    "import a.b as c, d\nfrom . import e\nfrom f import (\n g as h,\n)\n'import i'",
    ["a.b", "d", ".", ".e", "f", "f.g"],
  ],
  [
    "a.ts",
    'import a = require("./a"); export * from "./b"; import("./c"); // import "./d"',
    ["./a", "./b", "./c"],
  ],
  ["a.js", 'import "./a"; require(`./b`); f("./c")', ["./a", "./b"]],
  [
    "A.java",
    "import a.b.*; import static c.D.e; class A { f.G g = h.I.j(); }",
    ["a.b.*", "c.D.e", "f.G", "h.I"],
  ],
  ["a.go", 'package main\nimport ("fmt"\n u "hw/util")', ["fmt", "hw/util"]],
  [
    "a.rs",
    'mod a; mod b { pub mod c; } const T: &str = include_str!("t.txt");',
    ["a", "b/c", "./t.txt"],
  ],
])("%s holding %j imports %j", (name, text, imports) => {
  expect(outline(name, text).imports).toEqual(imports);
});

test.each([
  ["a.c", 'int main() { scanf("%d", &a); }', 'int main() { puts("scanf"); }'],
  ["a.cpp", "int main() { std::cin >> a; }", "int main() { /* cin */ }"],
  ["A.java", "class A { Object o = System.in; }", "class A { Object o = System.out; }"],
  ["a.py", "print(open(0).read())", "print('input()')"],
  ["a.js", "fs.readFileSync(0)", "f(0)"],
  ["a.go", "package main\nfunc f() { fmt.Scan(&a) }", "package main\nfunc f() { fmt.Print(a) }"],
  ["a.rs", "fn f() { io::stdin(); }", "fn f() { io::stdout(); }"],
])("%s holding %j reads input, and holding %j does not", (name, reading, other) => {
  expect([reading, other].map((text) => outline(name, text).readsInput)).toEqual([true, false]);
});

test.each([
  [
    "a.py",
    '"""Doc."""\nimport os\nN = 3\n@cache\ndef f(): print(1)\nclass C: pass',
    ["N", "f", "C"],
  ],
  ["a.ts", '"use strict"; export function f() {} const g = 1; module.exports = { g };', ["f", "g"]],
  ["a.cpp", "static int s() {} int n; extern int e; int *f(); void S::push() {}", ["n", "S::push"]],
  [
    "a.go",
    "package main\ntype T int\nvar (a, b int)\nfunc f() { var c int }",
    ["T", "a", "b", "f"],
  ],
])("%s holding %j only defines things", (name, text, definitions) => {
  expect(outline(name, text)).toMatchObject({ runsCode: false, definitions });
});

test("comments are cut at the right places after characters outside ASCII", () => {
  const text = 's = "é😀 # no"  # yes\nt = 1';
  expect(withoutComments({ name: "a.py", text })).toBe('s = "é😀 # no"   \nt = 1');
});

test("source that takes too long gives no tree, and the next is parsed as usual", () => {
  const parse = () => readSyntax("cpp", "a<b<(".repeat(1000), () => "a tree");
  expect(parse()).toBe("a tree");
  let seconds = 0;
  const clock = vi.spyOn(process, "cpuUsage");
  clock.mockImplementation(() => ({ user: seconds++ * 1e6, system: 0 }));
  const stopped = parse();
  clock.mockRestore();
  expect(stopped).toBeUndefined();
  expect(outline("b.cpp", "int main() {} // after").hasMain).toBe(true);
});

test("any run of tokens has an outline, however deep it nests", () => {
  const names = ["a.c", "a.cpp", "A.java", "a.py", "a.js", "a.ts", "a.go", "a.rs"];
  const tokens = [..."(){}[];,.\"'`#\n=*", "main", "import ", "int ", "mod ", "class ", "#ifdef "];
  const text = fc.array(fc.constantFrom(...tokens), { maxLength: 30 }).map((list) => list.join(""));
  const property = fc.property(fc.constantFrom(...names), text, (name, code) => {
    for (const found of outline(name, code).strings) expect(code).toContain(found);
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
  const nested = `x = ${"(".repeat(20_000)}deep${")".repeat(20_000)};`;
  for (const name of ["a.c", "a.py", "a.js"]) expect(outline(name, nested).names).toContain("deep");
});
