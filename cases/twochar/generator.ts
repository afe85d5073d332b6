import type { GeneratedCases, InputGenerator, Random } from "casejudge";

const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
const TOKENS = "*-+#0123456789!\"$%&'(),./:;<=>?@[\\]^_`{|}~";
const MAX_LENGTH = 299;

/** Gives the patterns the tokens in order. */
const format = (text: string, patterns: string[], tokens: ArrayLike<string> = TOKENS): string =>
  `${[text, patterns.length, ...patterns.map((pattern, row) => `${pattern} ${tokens[row]}`)].join("\n")}\n`;

const runs = (letters: string, lengths: number[]): string =>
  lengths.map((length, index) => letters.charAt(index % letters.length).repeat(length)).join("");

const pairsOver = (letters: string): string[] =>
  [...letters].flatMap((a) => [...letters].map((b) => a + b));

function randomCase(random: Random, letters: string, patterns: number): string {
  const table = random.shuffle(pairsOver(letters)).slice(0, patterns);
  return format(random.string(MAX_LENGTH, MAX_LENGTH, letters), table, random.shuffle([...TOKENS]));
}

// The first two cases have no patterns. Every other has one that applies, so run-length alone passes none of them.
export const cases: GeneratedCases = {
  "secret/01-short-runs": () => format(runs("AaBZzA", [3, 1, 2, 4, 3, 2, 2, 9, 1, 1, 5, 1, 2]), []),
  "secret/02-long-runs": () => format(runs("xYXy", [1, 10, 11, 20, 257]), []),
  "secret/03-one-pair": () => format("ab", ["ab"]),
  "secret/04-one-letter-repeated": () => format("Q".repeat(MAX_LENGTH), ["QQ"]),
  "secret/05-table-order": () =>
    format("ABCDxEFGHIJxABCD", ["BC", "HI", "FG", "AB", "CD", "EF", "GH", "IJ"]),
  // BC is the commonest pattern, and still the wrong one to replace first.
  "secret/06-commonest-pattern": () =>
    format("BCxBCxBCxABCDxxEFGH", ["AB", "CD", "BC", "EF", "GH", "FG"]),
  "secret/07-case-and-direction": () =>
    format("abxABxaBxbaxBAxAbxacxadxbaxy", ["ab", "ac", "ad", "Ab", "zz", "yx"]),
  "secret/08-every-token": (random) => {
    const table = random.shuffle(pairsOver("ABCXYZabcxyz")).slice(0, TOKENS.length);
    // No pattern holds an m, so every row of the table is needed.
    return format(random.shuffle([...table, ...table]).join("m"), table);
  },
  "secret/09-runs-and-digits": () =>
    format(runs("ABC", [100, 3, 101, 2, 19, 7, 1]), ["AA", "BB", "CA", "CC"], "3102"),
  "secret/10-three-letters": (random) => randomCase(random, "ABC", 5),
  "secret/11-full-table": (random) => randomCase(random, "ABCDwxyz", TOKENS.length),
  "secret/12-no-runs": () =>
    format(LETTERS.repeat(6).slice(0, MAX_LENGTH), ["zA", "AB", "BC", "yz", "lm"]),
};

export const stress: InputGenerator = (random) => {
  // Few letters make patterns match and overlap.
  const letters = random.pick(["AB", "ABC", "ABCD", "ABab", LETTERS]);
  const run = (): string =>
    random.pick(letters).repeat(random.int(1, random.pick([3, 12, MAX_LENGTH])));
  const text = random.bool(0.3)
    ? random.array(1, 30, run).join("")
    : random.string(1, MAX_LENGTH, letters);

  const table = new Map<string, string>();
  const unused = [...TOKENS];
  random.array(0, TOKENS.length, () => {
    const pattern = random.pick(letters) + random.pick(letters);
    const token = random.int(0, TOKENS.length - 1);
    // A repeated pattern is dropped, not drawn again, so every row takes the same number of choices.
    if (!table.has(pattern)) table.set(pattern, unused.splice(token % unused.length, 1).join(""));
  });
  return format(text.slice(0, MAX_LENGTH), [...table.keys()], [...table.values()]);
};
