import type { GeneratedCases, InputGenerator, Random } from "casejudge";

/** An element of A, and the element of B at the same index. */
type Pair = [number, number];

const format = (tests: string[]): string => `${tests.length}\n${tests.join("")}`;

const test = (op: string, pairs: Pair[]): string =>
  `${op} ${pairs.length}\n${pairs.map(([a]) => a).join(" ")}\n${pairs.map(([, b]) => b).join(" ")}\n`;

const repeated = (count: number, pair: Pair): Pair[] => Array.from({ length: count }, () => pair);

const pairsOf = (random: Random, min: number, max: number, element: () => number): Pair[] =>
  random.array(min, max, () => [element(), element()]);

const anyElement = (random: Random): number =>
  random.bool(0.3) ? random.pick([0, 1, -1, 100, -100]) : random.int(-100, 100);

function anyTest(random: Random): string {
  const op = random.pick(["*", "dot"]);
  const element = (): number => anyElement(random);
  // Random products cancel out; only a run of equal ones makes a large sum.
  const pairs = random.bool(0.2)
    ? repeated(random.int(1, 100), [element(), element()])
    : pairsOf(random, 1, 100, element);
  return test(op, pairs);
}

const positiveTest = (random: Random, op: string, min: number, max = min): string =>
  test(
    op,
    pairsOf(random, min, max, () => random.int(1, 9)),
  );

export const cases: GeneratedCases = {
  "secret/01-smallest": () => format([test("*", [[7, 6]])]),
  "secret/02-positive": (random) =>
    format(random.array(5, 5, () => positiveTest(random, "*", 2, 6))),
  "secret/03-word-operator": (random) =>
    format(random.array(5, 5, () => positiveTest(random, "dot", 2, 6))),
  "secret/04-signs": () =>
    format([-12, 34].flatMap((a) => [-56, 78].map((b) => test("*", repeated(2, [a, b]))))),
  "secret/05-zeros": () =>
    format([
      test("*", [[0, -5]]),
      test("*", repeated(3, [-4, 0])),
      test("*", [...repeated(2, [0, 0]), [3, 4]]),
      test("*", [...repeated(2, [1, 3]), [-2, 3]]),
    ]),
  "secret/06-changing-lengths": (random) =>
    format([100, 1, 50, 2, 99, 100].map((n) => positiveTest(random, "*", n))),
  "secret/07-extremes": () =>
    format([100, -100].flatMap((a) => [100, -100].map((b) => test("*", repeated(100, [a, b]))))),
  "secret/08-random": (random) => format(random.array(40, 40, () => anyTest(random))),
  "secret/09-largest": (random) => {
    const longest = (): Pair[] =>
      pairsOf(random, 100, 100, () => random.pick([-100, -100, random.int(-100, 100)]));
    return format(random.array(100, 100, () => test(random.pick(["*", "dot"]), longest())));
  },
};

export const stress: InputGenerator = (random) =>
  format(random.array(1, 30, () => anyTest(random)));
