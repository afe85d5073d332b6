import fc from "fast-check";
import { expect, test } from "vitest";
import { InputReader } from "../../harness/kit/input-reader.ts";

test("it reads back any list of integers", () => {
  fc.assert(
    fc.property(
      fc.array(fc.maxSafeInteger(), { minLength: 1 }),
      fc.constantFrom("", "\n"),
      (values, ending) => {
        const input = new InputReader(values.join(" ") + ending);
        expect(input.ints(values.length, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER)).toEqual(
          values,
        );
        input.newline();
        input.end();
      },
    ),
  );
});

test.each(["+1", "01", "-0", "1.0", "1e1", "0x1", " 1", "１", ""])(
  "%j is not an integer",
  (text) => {
    expect(() => new InputReader(text).int(-9, 99, "N")).toThrow(
      "line 1, column 1: expected N, found",
    );
  },
);

test("a bound beyond 2^53 is held exactly", () => {
  expect(new InputReader("1000000000000000000").int(0, 1e18)).toBe(1e18);
  expect(() => new InputReader("1000000000000000001").int(0, 1e18)).toThrow("must be from 0 to");
});

test("an integer's bounds may be infinite", () => {
  expect(new InputReader("-5").int(Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY)).toBe(-5);
});

test("a fault names its line and column", () => {
  const input = new InputReader("1\n2 30\n");
  input.line();
  expect(() => input.ints(2, 0, 9, "x")).toThrow(
    "line 2, column 3: x must be from 0 to 9, but is 30",
  );
});

test("a number is decimal, and within its bounds", () => {
  expect(new InputReader("-0.25").float(-1, 1)).toBe(-0.25);
  for (const text of ["NaN", "1e-3", ".5", "1.01"])
    expect(() => new InputReader(text).float(-1, 1)).toThrow("line 1");
});

test("a pattern must match the whole word or line, whatever its flags", () => {
  expect(new InputReader("ab").token(/a|ab/g)).toBe("ab");
  expect(() => new InputReader("abc").token(/ab/)).toThrow('found "abc"');
  expect(() => new InputReader("ab c\n").line(/ab/)).toThrow('found "ab c"');
});

test("it skips no white space", () => {
  expect(() => new InputReader("1  2").ints(2, 0, 9)).toThrow("column 3");
  const input = new InputReader("1 \n");
  input.int(0, 9);
  expect(() => input.newline()).toThrow("expected a line end");
});

test("the end of the input stands for one line end only", () => {
  const input = new InputReader("1");
  input.int(0, 9);
  input.newline();
  expect(() => input.newline()).toThrow("found the end of the input");
  const lines = new InputReader("last");
  lines.line();
  expect(() => lines.newline()).toThrow("found the end of the input");
  expect(() => lines.line()).toThrow("found the end of the input");
});

test("unread input is a fault at the end", () => {
  const input = new InputReader("a\n\n");
  input.line();
  expect(() => input.end()).toThrow('line 2, column 1: expected the end of the input, found "\\n"');
});
