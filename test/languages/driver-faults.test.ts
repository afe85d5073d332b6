import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { driverFaults, fitDriver } from "../../harness/languages/drivers.ts";
import { CompileError } from "../../harness/languages/language.ts";
import { Languages } from "../../harness/languages/languages.ts";
import { withEdits } from "../../harness/languages/source-edits.ts";

const languages = new Languages();
const rulesWith = (id, name, text, driverRequired = false) => ({
  drivers: { [id]: [{ name, text }] },
  driverRequired,
});
const causesOf = (id, ...driver) =>
  driverFaults(id, rulesWith(id, ...driver), languages).map(({ cause }) => cause);
const javaMain = (body) => `class Main { public static void main(String[] a) { ${body} } }`;

const SOUND_DRIVERS = [
  ["python", "main.py", "import solution\nprint(solution.f())"],
  ["python", "main.py", "import sys, solution as s\nprint(s.f())"],
  ["python", "main.py", 'import importlib\nimportlib.import_module("solution").f()'],
  ["typescript", "main.ts", 'import f from "./solution.js"; f();'],
  ["javascript", "main.js", 'const { f } = require("./solution"); f();'],
  ["c", "main.c", "int main(void) { int f(void); return f(); }"],
  ["c", "main.c", "extern int n; int main(void) { return n; }"],
  ["cpp", "main.cpp", '#include "stack.h"\nint main() { Stack<int> s; }'],
  ["java", "Main.java", `import java.util.*; ${javaMain("new LinkedList().add(1);")}`],
];

describe("a driver", () => {
  test.each(SOUND_DRIVERS)("in %s can reach a submission: %s: %s", (id, name, text) => {
    expect(causesOf(id, name, text)).toEqual([]);
  });

  test.each([
    ["python", "test.py", "from prime import f\n# from solution import f", "never imports"],
    ["python", "solution.py", "def f(): pass", "in the place of every submission"],
    ["typescript", "main.ts", 'import { f } from "./prime.ts";', "never imports"],
    ["c", "main.c", "int f(void); int main(void) { f(); } int f(void) {}", "leaves nothing"],
    ["java", "Main.java", javaMain("System.out.println(Math.PI);"), "uses no class"],
    ["java", "PrimeTest.java", "class PrimeTest { void test() { Prime.of(1); } }", "no main"],
  ])("in %s cannot: %s: %s", (id, name, text, cause) => {
    expect(causesOf(id, name, text)).toEqual([expect.stringContaining(cause)]);
  });

  test("in an added language must be required", () => {
    const settings = { endings: [".pl"], run: ["perl"], env: {}, readable: [] };
    const withPerl = new Languages({ perl: settings });
    const faultsIf = (isRequired) =>
      driverFaults("perl", rulesWith("perl", "main.pl", "", isRequired), withPerl);
    expect(faultsIf(false)).toMatchObject([{ remedy: expect.stringContaining("required") }]);
    expect(faultsIf(true)).toEqual([]);
  });

  test("meets any text with a source or a CompileError, and is never left out in silence", () => {
    const words = `def class function int void main f Stack export import from package print input
      module.exports = ( ) { } [ ] ; : , . " ' # * / \\ é 😀 #include solution`.split(/\s+/);
    const texts = fc
      .array(fc.constantFrom(...words, "\n"), { maxLength: 25 })
      .map((chosen) => chosen.join(" "));
    const property = fc.property(fc.constantFrom(...SOUND_DRIVERS), texts, (driver, text) => {
      const language = languages.byId(driver[0]);
      const entry = `work${language.endings[0]}`;
      try {
        const source = { files: [{ name: entry, text }], entry };
        const { usesDriver, guesses } = fitDriver(
          source,
          language,
          rulesWith(...driver),
          languages,
        );
        return usesDriver || guesses.length > 0;
      } catch (error) {
        if (error instanceof CompileError) return true;
        throw error;
      }
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
  });
});

test("edits keep the number of every line, however they overlap", () => {
  const text = "a\nb c\n\nd e f\ng";
  const edit = fc
    .tuple(fc.nat(text.length), fc.nat(text.length))
    .map(([a, b]) => ({ start: Math.min(a, b), end: Math.max(a, b), replacement: "x" }));
  const keepsLines = (edits) => withEdits({ name: "a", text }, edits).text.split("\n").length === 5;
  fc.assert(fc.property(fc.array(edit), keepsLines), { seed: 1 });
});
