import type { GeneratedCases, InputGenerator } from "casejudge";

const LIMIT = 1_000_000_000;

const format = (numbers: number[]): string => `${[numbers.length, ...numbers].join("\n")}\n`;

// The hidden cases. Each name seeds its own `random`, and the reference supplies the answers.
export const cases: GeneratedCases = {
  "secret/01-small": (random) => format(random.array(10, 10, () => random.int(-9, 9))),
  "secret/02-empty": () => format([]),
  "secret/03-random": (random) => format(random.array(1000, 1000, () => random.int(-LIMIT, LIMIT))),
  "secret/04-largest": () => format(new Array(1000).fill(LIMIT)),
};

// Any valid input. `casejudge stress` and `casejudge grade --explain` look here for a small one that fails.
export const stress: InputGenerator = (random) =>
  format(random.array(0, 1000, () => random.int(-LIMIT, LIMIT)));
