import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseExpression, parseValue } from "../../harness/course/calls/parse-expression.ts";
import { Ambiguous, NotPortable } from "../../harness/course/calls/text-literals.ts";
import { readCaseList } from "../../harness/course/case-list/read-case-list.ts";
import {
  PLAIN_SPELLING,
  PYTHON_SPELLING,
  spellValue,
} from "../../harness/languages/calls/spell.ts";
import { anyValue } from "../support/call-values.ts";
import { folderWith } from "../support/files.ts";

async function read(text) {
  const folder = folderWith({ "cases.yaml": text });
  const warnings = [];
  const cases = await readCaseList(join(folder, "cases.yaml"), { folder, warnings });
  expect(warnings).toEqual([]);
  return cases;
}

const stepsIn = async (text) => (await read(text)).flatMap(({ steps = [] }) => steps);

describe("a value in cases.yaml", () => {
  test.each([
    ["7", 7],
    ['"7"', "7"],
    ["'7'", "7"],
    ["!!str 7", "7"],
    ['""', ""],
    ["True", true],
    ["false", false],
    ["None", null],
    ["null", null],
    ["~", null],
    ["no", "no"],
    ["[]", []],
    ["{}", { map: [] }],
    ["()", { tuple: [] }],
    ["set()", { set: [] }],
    ["(1, 2)", { tuple: [1, 2] }],
    ["[(1,'a')]", [{ tuple: [1, "a"] }]],
    ["{1, 2}", { set: [1, 2] }],
    ["{'a':1}", { map: [["a", 1]] }],
    ["{ name: Ann Lee }", { map: [["name", "Ann Lee"]] }],
    ["[a, 'b # c', \"d\\n\", None]", ["a", "b # c", "d\n", null]],
    ["10**30", { int: `1${"0".repeat(30)}` }],
    ["-9007199254740993", { int: "-9007199254740993" }],
    ["1.50", { float: "1.5" }],
    ["2.0", { float: "2.0" }],
    ["-1e-7", { float: "-1e-7" }],
    ["float('-inf')", { float: "-inf" }],
    ["not prime", "not prime"],
    ["héllo", "héllo"],
  ])("may be %s, in a block and in braces", async (written, returns) => {
    const steps = await stepsIn(`- call: f()\n  returns: ${written} # why
- { returns: ${written}, call: f() }\n- steps:\n  - {call: f(), returns: ${written}}\n`);
    expect(steps.map(({ result }) => result)).toEqual([{ returns }, { returns }, { returns }]);
  });

  test("may take YAML's other forms", async () => {
    const steps = await stepsIn(`
- call: f()
  returns: &rows
    - 1
    - "1"
    - (1, 2)
    - key: [x]
- { call: f(), returns: *rows }
- call: f()
  returns: |
    two
    lines
- call: f()
  returns: Hello, world!
- call: f()
  returns: [[1,
  2],
  ]
`);
    const rows = [1, "1", { tuple: [1, 2] }, { map: [["key", ["x"]]] }];
    const values = steps.map(({ result }) => result.returns);
    expect(values).toEqual([rows, rows, "two\nlines\n", "Hello, world!", [[1, 2]]]);
  });

  test("is read back as it is spelt, wherever it stands", async () => {
    const values = fc.sample(anyValue, { seed: 1, numRuns: 150 });
    const listed = values.map((value, index) => {
      const text = spellValue(value, index % 2 ? PYTHON_SPELLING : PLAIN_SPELLING);
      return `- call: f(${text})\n  returns: [${text}]
- steps: [{ call: f(${text}), returns: [${text}] }]`;
    });
    const steps = await stepsIn(listed.join("\n"));
    const twice = values.flatMap((value) => [value, value]);
    expect(steps.map(({ expression }) => expression.args[0].value)).toEqual(twice);
    expect(steps.map(({ result }) => result.returns[0])).toEqual(twice);
  });

  test("that is no value is refused, and never breaks the parser", () => {
    const sign = fc.constantFrom(..."[](){},:.'\"\\-+ 01xe_*", "f", "None", "new ", "é");
    fc.assert(
      fc.property(fc.array(sign, { maxLength: 12 }), (signs) => {
        for (const parse of [parseValue, parseExpression]) {
          try {
            parse(signs.join(""));
          } catch (error) {
            expect([NotPortable, Ambiguous]).toContain(error.constructor);
          }
        }
      }),
      { seed: 1, numRuns: 3000 },
    );
  });
});

describe("a call in cases.yaml", () => {
  test.each(['f("a: b")', 'f("a #b", [1, 2])', "f({'k': (1, 2)})", "s.f('it\\'s, ok')"])(
    "may be %s, wherever it stands",
    async (text) => {
      const steps = await stepsIn(`- call: ${text}\n- { call: ${text}, points: 1 }
- steps:\n    - ${text}  # why\n- steps: [${text}, { call: ${text} }]
- call: ${JSON.stringify(text)}`);
      expect(steps.map((step) => step.text)).toEqual(Array(6).fill(text));
      expect(steps.map(({ expression }) => expression.kind)).toEqual(Array(6).fill("call"));
    },
  );

  test("leaves alone what only looks like one", async () => {
    const [listed] = await read(`- stdin: |
    call: f(1, 2)
    - steps: [a]
  stdout: "x, returns: [1], y\\n"
  args:
    - a(1)
  files: { call: a, returns: b }
`);
    expect(listed).toMatchObject({
      stdin: { text: "call: f(1, 2)\n- steps: [a]\n" },
      stdout: { equals: { text: "x, returns: [1], y\n" } },
      args: ["a(1)"],
      files: [{ file: { text: "a" } }, { name: "returns", file: { text: "b" } }],
    });
  });

  test("checks the last step if it states nothing to check", async () => {
    const steps = await stepsIn("- steps: [s = new Stack(), s.size]");
    expect(steps).toMatchObject([{ assigns: "s" }, { result: "reference" }]);
    expect(steps[0].result).toBeUndefined();
  });

  test.each([
    ["- call: f()\n  returns: 007", /line 2: returns: 007 starts with a 0/],
    ["- call: f()\n  returns:", /line 2: "returns" has no value/],
    ["- returns: 1", /returns: needs a `call`/],
    ["- { call: f(), returns: 1, throws: true }", /both `returns` and `throws`/],
    ["- { call: f(), throws: false }", /throws: cannot be "false"/],
    ["- { call: f(), exit: 1 }", /exit: is for a run/],
    ["- steps: [f()]\n  returns: 1", /line 2: returns: cannot stand beside `steps`/],
    ["- steps: []", /steps: is empty/],
    ["- steps:\n  - f(1,\n    2)\n  - { call: f(), return: 1 }", /line 4: unknown key "return"/],
    [`- call: f(${"[".repeat(5000)}${"]".repeat(5000)})`, /nested over 100 deep/],
  ])("is refused with its line: %#", async (text, message) => {
    await expect(read(text)).rejects.toThrow(message);
  });
});
