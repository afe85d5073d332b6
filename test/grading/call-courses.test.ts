import { describe, expect, test } from "vitest";
import { gradeCalls } from "../support/calls.ts";

const only = (language) => ({ "cases/work/problem.yaml": `languages: [${language}]\n` });
const ANYONE = { "ann/work.py": "def f(x=0): return x\n" };

describe("a problem in one language", () => {
  test("takes anything more as Python, and no built-in for a missing function", async () => {
    const cases = `
- { call: apply(lambda x: x + 1, items=[1, 2]), returns: list(range(2, 4)) }
- { call: sorted(apply(abs, {-2, 1})), returns: [1, 2] }
- steps:
    - from fractions import Fraction
    - xs = [Fraction(1, 2)]
    - xs += xs
    - { call: "apply(float, xs)[1]", returns: 0.5 }
- { call: sum([1, 2]), returns: 3 }
- { call: sum(x for x in [1, 2]), returns: 3 }
- { call: apply(abs, items=1), throws: TypeError }
`;
    const apply = "def apply(f, items): return [f(x) for x in items]\n";
    const students = {
      "right/work.py": `${apply}def sum(xs): return 3\n`,
      "no-sum/work.py": apply,
      "renamed/work.py": `${apply.replaceAll("items", "xs")}def sum(xs): return 3\n`,
    };
    const { of } = await gradeCalls(cases, students, only("python"));
    expect(of("right").message).toBe("");
    expect(of("no-sum").failed).toEqual(["4", "5"]);
    expect(of("renamed").failed).toEqual(["1", "6"]);
  });

  test("takes it as TypeScript, and gives arguments their declared types", async () => {
    const cases = `
- { call: apply((x: number) => x + 1, [1, 2]), returns: Array.of(2, 3) }
- steps: [const xs = apply(String, [1]), { call: "xs[0] + xs.length", returns: "11" }]
- { call: square(3037000500), returns: 9223372037000250000 }
- { call: size({"a": 1}), returns: 1 }
- { call: missing(() => 1), throws: true }
`;
    const source = `export const apply = <T>(f: (x: number) => T, xs: number[]) =>
  xs.map((x) => f(x));
function square(n: bigint) { return n ** 2n; }
const size = (map: Map<string, number>) => map.size;`;
    const { of } = await gradeCalls(cases, { "ann/work.ts": source }, only("typescript"));
    expect(of("ann").failed).toEqual(["5"]);
    expect(of("ann").byName[5].message).toBe("The submission does not define missing.");
  });
});

describe("the reference", () => {
  const withReference = (source) => ({ "reference/work.py": source });

  test("gives results, exceptions and files, and is doubted where it gives little", async () => {
    const source = `def pair(): return 1, 2
def fail(): raise ValueError()
def show(): print(1)
def save(): open("out.txt", "w").write("saved")
show()
`;
    const cases =
      "[{ call: pair() }, { call: fail() }, { call: show() }, { call: save(), writes: out.txt }]";
    const students = {
      "same/work.py": source,
      "left-open/work.py": source.replace(
        'open("out.txt", "w")',
        'global f; f = open("out.txt", "w"); f',
      ),
      "other/work.py": source.replace("1, 2", "[1, 2]").replace("raise", "").replace("saved", "x"),
      "js/work.js": "const pair = () => [1, 2];\nfunction fail() { throw 'no'; }",
    };
    const { of, record } = await gradeCalls(cases, students, withReference(source));
    expect(of("same").failed).toEqual([]);
    expect(of("left-open").failed).toEqual([]);
    expect(of("other").failed).toEqual(["1", "2", "4"]);
    expect(of("js").failed).toEqual(["3", "4"]);
    expect(record.warnings).toEqual([
      expect.stringMatching(/throws, so any exception passes.*\(secret\/2\)/),
      expect.stringMatching(/returns nothing, so an empty function passes.*\(secret\/3\)/),
      expect.stringContaining("left out: line 5 of work.py"),
    ]);
  });

  test("in C gives 1 for true, and a C submission that must throw is pointed out", async () => {
    const isOdd = "is_odd(int n) { return n % 2; }\n";
    const students = {
      "c/work.c": `_Bool ${isOdd}`,
      "py/work.py": "def is_odd(n): return n % 2 == 1 if n else 1 / n\n",
    };
    const cases = "- call: is_odd(1)\n- call: is_odd(2)\n- { call: is_odd(0), throws: true }\n";
    const { of } = await gradeCalls(cases, students, { "reference/work.c": `int ${isOdd}` });
    expect(of("py").failed).toEqual([]);
    expect(of("c").failed).toEqual(["3"]);
    expect(of("c").notes).toEqual(["C has no exceptions, so no C program can pass secret/3."]);
  });

  test("may be a header alone, but not one that lies beside a source", async () => {
    const header = { "reference/work.hpp": "inline int one() { return 1; }\n" };
    const answerWith = async (files) => {
      const students = { "py/work.py": "def one(): return 1\n" };
      const { record } = await gradeCalls("- call: one()\n", students, files);
      return record.problems[0].cases[0].answer.text;
    };
    expect(await answerWith(header)).toBe("1");
    expect(await answerWith({ ...header, "reference/work.py": "def one(): return 2\n" })).toBe("2");
  });

  test("is at fault where it cannot give a result", async () => {
    const source = "def slip(): return nothing\ndef lazy(): yield 1\ndef leave(): exit()\n";
    const cases = ["absent", "slip", "lazy", "leave"].map((name) => `- call: ${name}()\n`).join("");
    const { faults } = await gradeCalls(cases, ANYONE, withReference(source)).catch(
      (error) => error,
    );
    expect(faults.map(({ cause }) => cause.replace(/^\S+ /, ""))).toEqual([
      "does not define absent",
      "throws NameError: name 'nothing' is not defined",
      "returns a generator, which cannot be compared",
      "ends the program in a call",
    ]);
  });
});

test.each([
  ["- call: f(1)", {}, /case secret\/1 would check nothing/],
  ["- steps: [x = f(1), f(x)]", {}, /would check nothing/],
  ["- { call: f(1 + 1), returns: 2 }", {}, /line 1: call: is not a call or a value that every/],
  ["- { call: f(1), returns: 2026-10-05 }", {}, /returns: is not a call or a value that every/],
  ["- call: f(1\n  returns: 1", only("python"), /line 1: call: is not valid python/],
  ["- { call: f(1), returns: 1 / 0 }", only("python"), /has no value.*ZeroDivisionError/],
  ["- { call: f(1), returns: 1 }", only("go"), /has calls, but allows only go/],
  ["- { name: a, call: f(), returns: 0 }\n- { name: a, stdout: x }", {}, /the name a is taken/],
])("refuses the course with %j", async (cases, files, message) => {
  await expect(gradeCalls(cases, ANYONE, files)).rejects.toThrow(message);
});
