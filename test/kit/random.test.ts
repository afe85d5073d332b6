import fc from "fast-check";
import { expect, test } from "vitest";
import { createRandom } from "../../harness/kit/random.ts";

const draws = (seed, count, max) => {
  const random = createRandom(seed);
  return Array.from({ length: count }, () => random.int(0, max));
};

test("a seed's sequence never changes, since courses store seeds and not cases", () => {
  expect(draws("secret/01", 5, 999)).toMatchInlineSnapshot(`
    [
      60,
      100,
      474,
      574,
      990,
    ]
  `);
});

test("similar seeds give different sequences", () => {
  const firsts = Array.from({ length: 1000 }, (_, seed) => draws(`secret/${seed}`, 1, 2 ** 40)[0]);
  expect(new Set(firsts).size).toBe(1000);
});

test("integers and floats stay within their bounds", () => {
  fc.assert(
    fc.property(fc.nat(), fc.maxSafeInteger(), fc.maxSafeInteger(), (seed, a, b) => {
      const [min, max] = [Math.min(a, b), Math.max(a, b)];
      const random = createRandom(seed);
      for (const value of [random.int(min, max), random.size(min, max), random.float(min, max)]) {
        expect(value >= min && value <= max).toBe(true);
      }
    }),
  );
});

test("every value is about equally likely, both bounds included", () => {
  const values = draws(1, 6000, 5);
  for (let face = 0; face <= 5; face++) {
    expect(Math.abs(values.filter((value) => value === face).length - 1000)).toBeLessThan(120);
  }
});

test("a shuffle reaches every order and leaves its argument alone", () => {
  const random = createRandom(1);
  const items = Object.freeze(["a", "b", "c"]);
  const orders = new Set(Array.from({ length: 100 }, () => random.shuffle(items).join("")));
  expect([...orders].sort()).toEqual(["abc", "acb", "bac", "bca", "cab", "cba"]);
});

test("probabilities of 0 and 1 are certain", () => {
  const random = createRandom(1);
  expect(random.array(100, 100, () => random.bool(0))).not.toContain(true);
  expect(random.array(100, 100, () => random.bool(1))).not.toContain(false);
});

test("a string is drawn by whole characters", () => {
  expect(createRandom(1).string(3, 3, "🎲")).toBe("🎲🎲🎲");
});

test("an impossible draw is an error", () => {
  const random = createRandom(1);
  expect(() => random.int(2, 1)).toThrow("cannot draw an integer from 2 to 1");
  expect(() => random.int(0, 0.5)).toThrow(RangeError);
  expect(() => random.pick([])).toThrow(RangeError);
});
