import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { problems } from "./faults.ts";
import { bundled, huntWith } from "./in-process.ts";

const numbersIn = (input) => input.split(/\s+/).filter(Boolean).map(Number);
const list = { stress: (random) => random.array(0, 1000, () => random.int(-1e9, 1e9)).join(" ") };
const wrongIf = (isWrong) => (input) => (isWrong(numbersIn(input)) ? "WA" : undefined);

describe.each(Object.entries(problems))("a fault in %s", (id, { faults }) => {
  test.each(Object.entries(faults))(
    "%s is found, and shrinks to at most %i bytes",
    async (fault, mostBytes) => {
      const { generator, verdictOf } = await bundled(id, fault);
      const { found } = await huntWith(generator, verdictOf);
      expect(verdictOf(found.input)).toBe(found.failure.verdict);
      expect(found.input.length).toBeLessThanOrEqual(mostBytes);
      expect(found.fullyShrunk).toBe(true);
    },
  );
});

test("the table-order encoder shrinks to at most 30 bytes from any seed", async () => {
  const { generator, verdictOf } = await bundled("twochar", "table order");
  for (let seed = 2; seed < 22; seed++) {
    const { found } = await huntWith(generator, verdictOf, { seed, mostTries: 200 });
    expect(found.input.length).toBeLessThanOrEqual(30);
  }
});

test("the result and the count of tries do not depend on the jobs, or on which try ends first", async () => {
  const { generator, verdictOf } = await bundled("double-end-queue", "stale tail");
  const alone = await huntWith(generator, verdictOf, { seed: 5 });
  for (const jobs of [2, 7]) {
    let [running, most] = [0, 0];
    const slowly = async (input) => {
      most = Math.max(most, ++running);
      await sleep(input.length % 3);
      running--;
      return verdictOf(input);
    };
    expect(await huntWith(generator, slowly, { seed: 5, jobs, mostTries: 5000 })).toEqual(alone);
    expect(most).toBeGreaterThan(1);
    expect(running).toBe(0);
  }
});

test("no input is judged twice", async () => {
  const judged = [];
  const verdictOf = wrongIf((numbers) => numbers.filter((number) => number > 500).length > 2);
  const { found, tries } = await huntWith(list, (input) => judged.push(input) && verdictOf(input));
  expect(found.input).toBe("501 501 501");
  expect(new Set(judged).size).toBe(judged.length);
  expect(tries).toBe(judged.length);
});

test("shrinking keeps the first verdict, though a smaller input fails in another way", async () => {
  let hasFailed = false;
  const verdictOf = (input) => {
    const isLong = numbersIn(input).length >= 5;
    hasFailed ||= isLong;
    return isLong ? "WA" : hasFailed && "RE";
  };
  expect((await huntWith(list, verdictOf)).found).toMatchObject({
    input: "0 0 0 0 0",
    failure: { verdict: "WA" },
  });
});

test("when the budget ends, the smallest failure so far is given, marked as unfinished", async () => {
  const verdictOf = wrongIf((numbers) => numbers.some((number) => number > 123_456_789));
  const whole = await huntWith(list, verdictOf);
  expect(whole.found).toMatchObject({ input: "123456790", fullyShrunk: true });
  const { found } = await huntWith(list, verdictOf, { mostTries: whole.tries - 10 });
  expect(found.fullyShrunk).toBe(false);
  expect(verdictOf(found.input)).toBe("WA");
});

test("a right program gives nothing, and the search ends once the generator has no new input", async () => {
  expect(await huntWith(list, () => undefined, { mostTries: 30 })).toEqual({ tries: 30 });
  expect(await huntWith({ stress: (random) => `${random.int(1, 3)}` }, () => undefined)).toEqual({
    tries: 3,
  });
});

test("an error in judging ends the hunt with that error", async () => {
  const broken = () => Promise.reject(new Error("no sandbox"));
  await expect(huntWith(list, broken, { jobs: 3 })).rejects.toThrow("no sandbox");
});

test("a generator's error on an input that was only made ahead does not hide the failure before it", async () => {
  const failingAfter = (calls) => ({
    stress: () => (calls-- > 0 ? "small" : expect.unreachable("too large")),
  });
  const late = () => sleep(5, "WA");
  expect((await huntWith(failingAfter(1), late, { jobs: 50 })).found.input).toBe("small");
  await expect(huntWith(failingAfter(1), () => undefined)).rejects.toThrow("too large");
});

describe("items go from the middle, however the generator counts them", () => {
  const generators = {
    "lists of one drawn length": (random) => {
      const count = random.size(1, 200);
      const [left, right] = [0, 1].map(() => random.array(count, count, () => random.int(0, 99)));
      return left.map((each, index) => `${each} ${right[index]}`).join(" ");
    },
    "a loop": (random) =>
      Array.from(
        { length: random.int(1, 200) },
        () => `${random.int(0, 99)} ${random.int(0, 99)}`,
      ).join(" "),
  };
  test.each(Object.entries(generators))("%s", async (_, stress) => {
    const lefts = (numbers) => numbers.filter((_, index) => index % 2 === 0);
    const verdictOf = wrongIf(
      (numbers) => lefts(numbers).includes(37) && lefts(numbers).includes(73),
    );
    const { found } = await huntWith({ stress }, verdictOf, { mostTries: 2000 });
    expect(["37 0 73 0", "73 0 37 0"]).toContain(found.input);
  });
});
