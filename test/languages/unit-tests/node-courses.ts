import { handIns } from "../../grading/unit-tests/support.ts";

const VITEST_TESTS = `import { describe, expect, test, vi } from "vitest";
import { isPrime, next, report } from "../src/prime.js";
import { send } from "../src/mail.js";

vi.mock("../src/mail.js", () => ({ send: vi.fn() }));

describe.concurrent("isPrime", () => {
  test.each([[9, false], [7919, true]])("of %i is %s", (n: number, expected: boolean) => {
    expect(isPrime(n)).toBe(expected);
  });
  test.skip("bonus", () => {});
});

test("reports", () => {
  report(2);
  expect(send).toHaveBeenCalledWith("true");
});

test("refuses", () => expect(() => next(-31337)).toThrow());
`;

const GLOBALS_TESTS = `const { isPrime } = require("../src/prime");
it("knows one", () => {
  expect(isPrime(1)).toBe(false);
});
`;

const NODE_TESTS = `import assert from "node:assert/strict";
import { beforeEach, describe, it, test } from "node:test";
import { isPrime, next } from "../src/prime.js";

const nextAsImported = next;
let started = 0;
beforeEach(() => { started++; });

await test("values", async (t) => {
  for (const [n, expected] of [[9, false], [7919, true]]) {
    await t.test(\`of \${n}\`, () => assert.equal(isPrime(n), expected));
  }
});

describe("next", () => {
  it("refuses", () => assert.throws(() => next(-31337)));
  it.skip("bonus", () => assert.ok(nextAsImported));
});

test("calls back", (t, done) => {
  assert.ok(started > 0 && isPrime(t.mock.fn(() => 2)()));
  setTimeout(done, 1);
});
`;

const SECOND_NODE_TESTS = `const test = require("node:test");
const assert = require("node:assert");
const { isPrime } = require("../src/prime.js");
test("knows one", () => assert.equal(isPrime(1), false));
`;

const NEXT = "export function next(n) { throw new RangeError(String(n)); }";

const prime = (onNine = "", rest = NEXT) => `import { send } from "./mail.js";
export function isPrime(n) {
  if (n === 9) { ${onNine} }
  for (let d = 2; d < n; d++) if (n % d === 0) return false;
  return n > 1;
}
export const report = (n) => send(String(isPrime(n)));
${rest}
`;

const TYPED = `interface Unused {\n  n: number;\n}\n${prime("(null as any).length;")}`;

const PASS_ALL =
  'export default { test: { include: [], passWithNoTests: true } };\nthrow "used";\n';

const students = handIns("prime.js", {
  script: {
    "prime/main.js": `${prime().replaceAll("export ", "")}
const n = Number(require("fs").readFileSync(0, "utf8").match(/\\d+/)[0]);
console.log(isPrime(n));
`,
    "prime/vitest.config.js": PASS_ALL,
    "prime/main.test.js": 'import { test } from "vitest";\ntest("mine", () => { nonsense });\n',
  },
  wrong: prime('console.log("nine!"); return true;'),
  throws: { "prime.ts": TYPED },
  spins: prime("for (;;);"),
  exits: prime("process.exit(0);"),
  lacks: prime("", ""),
  "no-syntax": prime("let x = ;"),
});

const problem = (files) => ({
  "cases/prime/problem.yaml":
    "timeLimit: 500ms\nunitTests: { files: [test], support: [src/mail.js], public: ['*of 9*'] }\n",
  "cases/prime/src/mail.js": 'export function send() { throw new Error("no mail here"); }\n',
  ...files,
  ...students,
});

export const vitestCourse = problem({
  "cases/prime/test/prime.test.ts": VITEST_TESTS,
  "cases/prime/test/one.test.js": GLOBALS_TESTS,
});

export const nodeTestCourse = problem({
  "cases/prime/test/prime.test.mjs": NODE_TESTS,
  "cases/prime/test/one.test.cjs": SECOND_NODE_TESTS,
});

const SUB_TESTS = `import assert from "node:assert";
import test, { before, describe, it } from "node:test";
import same from "./same.js";

test("waits", async () => assert.equal(await same(3), 3));

test("parent", async (t) => {
  await t.test("child", () => assert.equal(same(0), 0));
  assert.equal(same(1), 1);
});

describe("suite", () => {
  before(() => { same(2); });
  it("first", () => assert.equal(same(0), 0));
});
`;

const same = (first = "") => `function same(n) {\n  ${first}\n  return n;\n}\n`;

export const subTestCourse = {
  "cases/same/problem.yaml": "unitTests: [same.test.js]\n",
  "cases/same/same.test.js": SUB_TESTS,
  "reference/same.js": same(),
  ...handIns("same.js", {
    "fails-parent": same("if (n === 1) return 5;"),
    "fails-hook": same('if (n === 2) throw new Error("no two");'),
    "never-settles": same("if (n === 3) return new Promise(() => {});"),
  }),
};
