// biome-ignore-all lint/suspicious/noControlCharactersInRegex: the patterns match bytes
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);

/** Loaded on first use: most classes have no file that needs it. */
export const iconv = (): typeof import("iconv-lite") => require("iconv-lite");

interface DoubleBytePage {
  name: string;
  /** One character outside ASCII, in bytes read as Latin-1. */
  character: RegExp;
  /** Punctuation, kana and the first level of ideographs, which make up nearly all real text. */
  everyday: RegExp;
}

// A tie goes to the earlier page. Text in a later one soon leaves the everyday range of the earlier ones.
const doubleBytePages: DoubleBytePage[] = [
  {
    name: "gbk",
    character: /[\x81-\xfe][\x40-\xfe]|[\x80-\xff]/g,
    everyday: /^[\xa1\xa3\xb0-\xd7][\xa1-\xfe]/,
  },
  {
    name: "big5",
    character: /[\x81-\xfe][\x40-\xfe]|[\x80-\xff]/g,
    everyday: /^[\xa1\xa4-\xc6][\x40-\xfe]/,
  },
  {
    name: "shift_jis",
    character: /[\x81-\x9f\xe0-\xfc][\x40-\xfc]|[\x80-\xff]/g,
    everyday: /^[\x81-\x83\x88-\x98][\x40-\xfc]/,
  },
];

const westernCharacter = /[\p{Script=Latin}‘’“”„–—…•€£§°±²³µ×÷«»¿¡©®™·½\u00a0]/u;
const sampleBytes = 1 << 16;
const clearLead = 0.25;

const mean = (values: number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / (values.length || 1);

function doubleByteFit(bytes: string, { character, everyday }: DoubleBytePage): number {
  const fits = [...bytes.matchAll(character)].map(({ 0: pair, index }) => ({ pair, index }));
  return mean(
    fits.map(({ pair, index }, at) => {
      if (!everyday.test(pair)) return 0.1;
      if (fits[at - 1]?.index === index - 2 || fits[at + 1]?.index === index + 2) return 1;
      // Alone in a Latin word it is more likely an accent or an apostrophe, and the letter after it.
      return /[a-z\d]/i.test(bytes.slice(Math.max(0, index - 1), index + 3)) ? 0.4 : 1;
    }),
  );
}

/** Western text has its accents and quotation marks one or two at a time, among ASCII letters. */
function westernFit(text: string): number {
  const runs = [...text.matchAll(/[^\0-\x7f]+/g)];
  return mean(
    runs.flatMap(({ 0: run, index }) => {
      const isInWord = /[a-z]/i.test(`${text[index - 1] ?? ""}${text[index + run.length] ?? ""}`);
      const fit = run.length === 1 || (run.length === 2 && isInWord) ? 0.9 : 0.3;
      return [...run].map((each) => (westernCharacter.test(each) ? fit : 0));
    }),
  );
}

/** The legacy code page in which `bytes` read most like real text, and whether another comes close. */
export function guessCodePage(bytes: Buffer): { encoding: string; uncertain: boolean } {
  const start = Math.max(0, bytes.findIndex((byte) => byte > 0x7f) - 1);
  const sample = bytes.subarray(start, start + sampleBytes);
  // The last character of a sample may be cut in two.
  const isValid = (encoding: string): boolean =>
    !iconv()
      .decode(sample, encoding)
      .slice(0, sample.length === sampleBytes ? -1 : undefined)
      .includes("\ufffd");
  const western = {
    encoding: "windows-1252",
    fit: westernFit(iconv().decode(sample, "windows-1252")),
  };
  const others = doubleBytePages
    .filter(({ name }) => isValid(name))
    .map((page) => ({ encoding: page.name, fit: doubleByteFit(sample.toString("latin1"), page) }));
  const [best = western, second] = [western, ...others].sort((a, b) => b.fit - a.fit);
  return {
    encoding: best.encoding,
    uncertain: best.fit < 0.6 || best.fit - (second?.fit ?? 0) < clearLead,
  };
}
