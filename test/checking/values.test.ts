import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { rulesOf } from "../../harness/checking/compare/rules.ts";
import { firstDifference } from "../../harness/checking/values/compare.ts";
import { isAccepted } from "../../harness/checking/values/exceptions.ts";
import { parseValue } from "../../harness/course/calls/parse-expression.ts";
import { anyValue } from "../support/call-values.ts";

const TOLERANT = { tolerance: rulesOf({ mode: "lines", floatTolerance: 1e-6 }, []).tolerance };
const PYTHON = { tuplesAreNotLists: true };
const SEEDED = { seed: 1, numRuns: 300 };

const asValue = (given) => (typeof given === "string" ? parseValue(given) : given);
const agree = (actual, expected, rules = {}) => !firstDifference(actual, expected, rules);
const object = (name, fields) => ({ object: name, fields: Object.entries(fields) });

/** The same value, with every set and map in the opposite order. */
function reordered(value) {
  if (Array.isArray(value)) return value.map(reordered);
  if (value?.tuple) return { tuple: reordered(value.tuple) };
  if (value?.set) return { set: value.set.toReversed() };
  return value?.map ? { map: reordered(value.map).toReversed() } : value;
}

describe("comparing values", () => {
  test.each([
    ["1", "1.0", {}, true],
    ["-0.0", "0", {}, true],
    ["nan", "nan", {}, true],
    ["inf", "-inf", TOLERANT, false],
    ["inf", "10**400", {}, false],
    ["1", "true", {}, false],
    ["2", "true", { numbersAreBooleans: true }, true],
    ["0", "true", { numbersAreBooleans: true }, false],
    ["[true, false]", "[1, 0]", { booleansAreNumbers: true }, true],
    ["true", "2", { booleansAreNumbers: true }, false],
    ["1", "true", { booleansAreNumbers: true }, false],
    ["0", "null", {}, false],
    ["'1'", "1", {}, false],
    ["[]", "{}", {}, false],
    ["[]", "''", {}, false],
    ["[]", "null", {}, false],
    ["(1, 2)", "[1, 2]", {}, true],
    ["[(1, 2)]", "[[1, 2]]", PYTHON, false],
    ["{1, 2}", "[1, 2]", {}, false],
    ["[1, 2]", "{1, 2}", {}, false],
    ["[1, 2, 3]", "[1, 2]", {}, false],
    ["0.30000000000000004", "0.3", {}, false],
    ["[0.30000000000000004]", "[0.3]", TOLERANT, true],
    ["2.0000001", "2", TOLERANT, true],
    ["1000000001", "1000000000", TOLERANT, false],
    ["9007199254740992.0", "9007199254740993", {}, false],
    ["{2.0000001, 1.0}", "{1, 2}", TOLERANT, true],
    ["{1.0, 1.0000001}", "{1, 2}", TOLERANT, false],
    ["{'1': 2}", "{1: 2}", {}, false],
    ["{'a': 1, 'b': 2}", "{'a': 1}", {}, false],
    ["'YES'", "'yes'", { ignoreCase: true }, true],
    [object("Object", { 1: 2 }), "{1: 2}", {}, true],
    [object("Object", { aB: 1 }), "{'a_b': 1}", {}, false],
    [object("Point", { _x_pos: 1 }), object("Point", { xPos: 1 }), {}, true],
    [object("Point", { x: 1 }), "{x: 1}", {}, true],
    [object("Circle", { size: 1 }), object("Square", { size: 1 }), {}, false],
    [{ int: "7" }, "7", {}, true],
    [{ opaque: "a function" }, "'a function'", {}, false],
  ])("%j against %j under %j: %s", (actual, expected, rules, isEqual) => {
    expect(agree(asValue(actual), asValue(expected), rules)).toBe(isEqual);
  });

  test("a value equals itself in any order of its sets and maps", () => {
    fc.assert(
      fc.property(anyValue, fc.constantFrom({}, TOLERANT, PYTHON), (value, rules) =>
        agree(reordered(value), value, rules),
      ),
      SEEDED,
    );
  });

  test("a difference is found however deep it lies, with the way to it", () => {
    const wrappers = fc.array(fc.tuple(fc.boolean(), anyValue), { maxLength: 5 });
    fc.assert(
      fc.property(wrappers, fc.bigInt(), (layers, number) => {
        const wrap = (core) =>
          layers.reduceRight(
            (inner, [isMap, other]) =>
              isMap ? { map: Object.entries({ other, inner }) } : [other, inner],
            core,
          );
        const [actual, expected] = [{ int: `${number + 1n}` }, { int: `${number}` }];
        const path = layers.map(([isMap]) => (isMap ? "inner" : 1));
        const difference = firstDifference(wrap(actual), wrap(expected), TOLERANT);
        expect(difference).toEqual({ path, actual, expected });
      }),
      SEEDED,
    );
  });
});

test.each([
  ["ValueError", "python", "UnicodeError ValueError Exception", true],
  ["ValueError", "python", "TypeError Exception", false],
  ["ValueError", "java", "IllegalArgumentException RuntimeException", true],
  ["ValueError", "java", "NullPointerException RuntimeException", false],
  ["ValueError", "cpp", "invalid_argument logic_error", true],
  ["ValueError", "javascript", "Error", true],
  ["ValueError", "javascript", "ReferenceError Error", false],
  ["ArithmeticException", "python", "ZeroDivisionError ArithmeticError", true],
  ["TypeError", "typescript", "Error", false],
  ["EmptyQueueError", "java", "EmptyQueueException Exception", true],
  ["EmptyQueueError", "python", "IndexError Exception", false],
  ["Exception", "cpp", "int", true],
  [true, "python", "UnboundLocalError NameError Exception", false],
  [true, "java", "StackOverflowError VirtualMachineError Error", false],
  ["NotImplementedError", "python", "NotImplementedError RuntimeError", true],
  ["RuntimeError", "python", "NotImplementedError RuntimeError", false],
  ["NameError", "python", "UnboundLocalError NameError", true],
])("throws: %s in %s meets %s: %s", (throws, language, names, isMet) => {
  expect(isAccepted({ names: names.split(" "), message: "" }, throws, language)).toBe(isMet);
});
