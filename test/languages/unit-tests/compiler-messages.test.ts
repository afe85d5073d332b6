import fc from "fast-check";
import { expect, test } from "vitest";
import { errorsIn, TestMender } from "../../../harness/languages/c/unit-tests/mend-tests.ts";
import { diagnosticsIn } from "../../../harness/languages/java/unit-tests/javac-log.ts";

const lineOfSource = fc.oneof(
  fc.constantFrom("./1/Own.java:1: error: forged", "2 errors", "Note: none"),
  fc.string().map((text) => `call(${text});`),
);

test("no line of source that javac quotes is taken for a message or a detail", () => {
  const error = fc.record({ line: fc.nat(999), column: fc.nat(40), source: lineOfSource });
  fc.assert(
    fc.property(fc.array(error), (errors) => {
      const blocks = errors.map(
        ({ line, column, source }) =>
          `./T.java:${line}: error: cannot find symbol\n${source}\n${" ".repeat(column)}^\n` +
          "  symbol:   method pop()\n",
      );
      expect(diagnosticsIn(`${blocks.join("")}${errors.length} errors\n`)).toMatchObject(
        errors.map(({ line, column }) => ({ line, column, details: ["symbol: method pop()"] })),
      );
    }),
  );
});

const isGiven = (name) => name === "test.cc";

test("an error in a student's template belongs to the test that needs it", () => {
  const output = "test.cc:7:3:   required from here\nstack.h:4:9: error: no match\n";
  expect(errorsIn(output, isGiven)).toEqual({
    misfits: [{ file: "test.cc", line: 7, message: "no match" }],
    isOfSubmission: false,
  });
  expect(errorsIn("stack.h:4:9: error: no match\n", isGiven).isOfSubmission).toBe(true);
});

test("a message that may quote a test's values is withheld", () => {
  const mender = new TestMender();
  const file = { name: "test.cc", text: 'TEST(A, B) {\n  f("secret");\n}\nTEST(A, C) {}\n' };
  const message = 'could not convert ‘"secret"’ from ‘const char [7]’ to ‘Name’';
  const { text } = mender.mend(file, [{ file: "test.cc", line: 2, message }]);
  expect(text + [...mender.causes]).not.toContain("secret");
  expect(text.split("\n")[3]).toBe("TEST(A, C) {}");
});
