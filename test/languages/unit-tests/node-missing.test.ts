import { expect, test } from "vitest";
import { failuresOf } from "../../grading/unit-tests/support.ts";
import { grade } from "../../support/cli.ts";
import { folderWith } from "../../support/files.ts";

const IMPORTS = `import { area as ofCircle } from "./circle.js";
import { area, Square } from "./square.js";
`;

const TESTS = {
  vitest: `import { expect, test } from "vitest";
${IMPORTS}test("square", () => expect(area(0)).toBe(0));
test("circle", () => expect(ofCircle(0)).toBe(0));
test("has method", () => expect(() => new Square().grown().check()).toThrow("too big"));
test("lacks method", () => {
  const act = () => new Square().grown().shrink();
  expect(act).toThrow();
});
`,
  "node:test": `import assert from "node:assert";
import test from "node:test";
${IMPORTS}test("square", () => assert.equal(area(0), 0));
test("circle", () => assert.equal(ofCircle(0), 0));
test("has method", () => assert.throws(() => new Square().grown().check(), /too big/));
test("lacks method", () => assert.rejects(async () => new Square().shrink()));
`,
};

const SQUARE = `export const area = (side) => side * side;
export class Square {
  message = "too big";
  grown() { return this; }
  check() { throw new Error(this.message); }
}
`;

test.each(Object.entries(TESTS))(
  "under %s, a missing module or method earns nothing",
  async (_, tests) => {
    const graded = await grade(
      folderWith({
        "cases/shapes/problem.yaml": "unitTests: [shapes.test.js]\n",
        "cases/shapes/shapes.test.js": tests,
        "submissions/ann/shapes/square.js": SQUARE,
      }),
    );
    expect(failuresOf(graded.result("ann"))).toEqual({ circle: "RE", "lacks method": "RE" });
  },
);
