import fc from "fast-check";
import { expect, test } from "vitest";
import { createRandom } from "../../harness/kit/random.ts";
import { stressTask } from "../../harness/kit/stress-task.ts";

const stress = (random) =>
  JSON.stringify({
    number: random.int(-5, 1000),
    rows: random.array(1, 50, () =>
      random.bool() ? random.string(0, 20, "abc") : random.float(1, 2),
    ),
    order: random.shuffle([1, 2, 3]),
  });
const fresh = (module, seed, size, origin = {}) =>
  stressTask(module, { kind: "fresh", origin, seed, size }).sample;
const replay = (module, choices, origin = {}) =>
  stressTask(module, { kind: "replay", origin, choices }).sample;
const anySample = fc.tuple(fc.string(), fc.integer({ min: 1, max: 100 }));

test("a seed gives one input, and its cloned choices give that input again", () => {
  fc.assert(
    fc.property(anySample, ([seed, size]) => {
      const sample = fresh({ stress }, seed, size);
      expect(fresh({ stress }, seed, size)).toEqual(sample);
      expect(replay({ stress }, structuredClone(sample.choices))).toEqual(sample);
    }),
  );
});

test("fresh choices keep to their bounds, and lengths to the size", () => {
  fc.assert(
    fc.property(anySample, ([seed, size]) => {
      const { number, rows } = JSON.parse(fresh({ stress }, seed, size).input);
      expect(number >= -5 && number <= 1000).toBe(true);
      expect(rows.length >= 1 && rows.length <= Math.min(50, 1 + size)).toBe(true);
    }),
  );
});

test("another generator's choices are brought within bounds", () => {
  const narrow = { stress: (random) => random.array(2, 3, () => random.int(7, 8)).join("") };
  fc.assert(
    fc.property(anySample, ([seed, size]) => {
      expect(replay(narrow, fresh({ stress }, seed, size).choices).input).toMatch(/^[78]{2,3}$/);
    }),
  );
});

test("missing choices are the simplest", () => {
  expect(JSON.parse(replay({ stress }, []).input)).toEqual({
    number: 0,
    rows: [1],
    order: [1, 2, 3],
  });
});

test("a generator that draws until it is content is given up, not waited for", () => {
  const distinct = (random) => {
    const seen = new Set();
    while (seen.size < 2) seen.add(random.int(0, 9));
    return [...seen].join();
  };
  expect(replay({ stress: distinct }, [])).toBeUndefined();
});

test("the cases serve only where there is no stress export, and loose ones may be short", () => {
  const cases = { long: (random) => random.string(500, 500, "x") };
  expect(stressTask({ cases, stress }, { kind: "origins" }).origins).toEqual([{}]);
  expect(stressTask({ cases }, { kind: "origins" }).origins).toEqual([{ name: "long" }]);
  expect(replay({ cases }, [], { name: "long" }).input).toHaveLength(500);
  expect(replay({ cases }, [], { name: "long", loose: true }).input).toBe("x");
});

test("a generator that gives no text is named", () => {
  expect(() => fresh({ stress: () => 7 }, "", 1)).toThrow("stress must return a string");
  expect(() => fresh({ stress: "text" }, "", 1)).toThrow("stress must be a function");
});

test("impossible draws say what was asked for", () => {
  const random = createRandom(1);
  expect(() => random.int(3, 2)).toThrow("from 3 to 2");
  expect(() => random.pick([])).toThrow("empty list");
  expect(() => random.array(-1, 2, () => 0)).toThrow("-1 items");
});
