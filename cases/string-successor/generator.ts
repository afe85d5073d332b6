import type { GeneratedCases, InputGenerator, Random } from "casejudge";

const CHARACTERS = String.fromCharCode(...Array.from({ length: 90 }, (_, index) => 33 + index));
const SYMBOLS = CHARACTERS.replace(/[0-9A-Za-z]/g, "");
const WRAPPING = "9Zz";
const ALPHABETS = [`${WRAPPING}-`, "a0Ayz8YZ9-", "/@`:[_", SYMBOLS, CHARACTERS];

const format = (tests: string[]): string => `${tests.length}\n${tests.join("\n")}\n`;

/** Every string that takes one item from each list, in order. */
const combinations = (...lists: Iterable<string>[]): string[] =>
  lists.reduce<string[]>(
    (starts, list) => starts.flatMap((start) => [...list].map((item) => start + item)),
    [""],
  );

const withSteps = (steps: number, strings: string[]): string =>
  format(strings.map((text) => `${text} ${steps}`));

function anyTest(random: Random): string {
  const alphabet = random.pick(ALPHABETS);
  const text = random.bool(0.25)
    ? random.array(1, 4, () => random.pick(alphabet).repeat(random.int(1, 100))).join("")
    : random.string(1, 100, alphabet);
  return `${text.slice(0, 100)} ${random.int(1, random.pick([3, 100]))}`;
}

export const cases: GeneratedCases = {
  "secret/01-smallest": () => withSteps(1, ["a"]),
  "secret/02-every-character": () => withSteps(100, [...CHARACTERS]),
  "secret/03-symbols-only": (random) =>
    withSteps(
      45,
      [...SYMBOLS].map((last) => random.string(1, 8, SYMBOLS) + last),
    ),
  "secret/04-mixed-carries": () => withSteps(2, combinations("08AYay9Zz", WRAPPING, WRAPPING)),
  "secret/05-carry-over-symbols": (random) =>
    withSteps(2, [
      ...combinations("1Bb", SYMBOLS, WRAPPING),
      ...combinations("1Bb9Zz", ["--", "-.-", random.string(90, 90, SYMBOLS)], WRAPPING, [
        "",
        "!",
        "/@`",
      ]),
    ]),
  "secret/06-new-character": () =>
    withSteps(2, combinations(["", "-", "((_"], WRAPPING, ["", "9", ".Z", "z::9"], ["", "]]"])),
  "secret/07-numbers": () =>
    withSteps(12, [
      "0",
      "007",
      "0099",
      "-1",
      "-10",
      "1.9",
      "1e9",
      "2147483647",
      "9007199254740991",
      "9".repeat(20),
    ]),
  "secret/08-longest": () =>
    withSteps(100, [
      ...[..."9Zz!`"].map((character) => character.repeat(100)),
      "z9Z-".repeat(25),
      `a${"-".repeat(98)}z`,
      `z${"-".repeat(99)}`,
      // Grows twice, to 102 characters.
      `${"#".repeat(99)}9`,
    ]),
  "secret/09-random": (random) => format(random.array(200, 200, () => anyTest(random))),
  "secret/10-most-tests": (random) =>
    format(
      random.array(
        10_000,
        10_000,
        () => `${random.string(1, 6, random.pick(ALPHABETS))} ${random.int(1, 3)}`,
      ),
    ),
  "secret/11-largest": (random) =>
    withSteps(
      100,
      random.array(10_000, 10_000, () => random.string(100, 100, CHARACTERS)),
    ),
};

export const stress: InputGenerator = (random) =>
  format(random.array(1, 40, () => anyTest(random)));
