// biome-ignore-all lint/suspicious/noControlCharactersInRegex: the patterns match bytes
import { createRequire } from "node:module";
import { sum } from "../lists.ts";
import { KIB } from "../units.ts";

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

// A tie goes to the earlier page: text in a later one soon has a character that is rare in it.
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
const WESTERN_PAGE = "windows-1252";
const SAMPLE_BYTES = 64 * KIB;
const LAST_ASCII = 0x7f;
const PAIR_BYTES = 2;

/** How much one character looks like real text, from 0 to 1. A page's fit is their mean. */
const FIT = {
  everydayPair: 1,
  pairInLatinWord: 0.4,
  rarePair: 0.1,
  loneWestern: 0.9,
  crowdedWestern: 0.3,
};
/** A guess is sure if it fits this well, and leads the next by this much. */
const SURE_FIT = 0.6;
const SURE_LEAD = 0.25;

const mean = (values: number[]): number => sum(values) / (values.length || 1);

function doubleByteFit(bytes: string, { character, everyday }: DoubleBytePage): number {
  const pairs = [...bytes.matchAll(character)];
  const fits = pairs.map(({ 0: pair, index: offset }, at) => {
    if (!everyday.test(pair)) return FIT.rarePair;
    const hasNeighbour =
      pairs[at - 1]?.index === offset - PAIR_BYTES || pairs[at + 1]?.index === offset + PAIR_BYTES;
    const surroundings = bytes.slice(Math.max(0, offset - 1), offset + PAIR_BYTES + 1);
    // Alone in a Latin word, the pair is more likely an accented letter and the letter after it.
    return !hasNeighbour && /[a-z\d]/i.test(surroundings) ? FIT.pairInLatinWord : FIT.everydayPair;
  });
  return mean(fits);
}

/** Western text has its accents and quotation marks one or two at a time, among ASCII letters. */
function westernFit(text: string): number {
  const fits = [...text.matchAll(/[^\0-\x7f]+/g)].flatMap(({ 0: stretch, index }) => {
    const neighbours = `${text[index - 1] ?? ""}${text[index + stretch.length] ?? ""}`;
    const isLone = stretch.length === 1 || (stretch.length === 2 && /[a-z]/i.test(neighbours));
    const fit = isLone ? FIT.loneWestern : FIT.crowdedWestern;
    return [...stretch].map((character) => (westernCharacter.test(character) ? fit : 0));
  });
  return mean(fits);
}

function isValidIn(encoding: string, sample: Buffer): boolean {
  const text = iconv().decode(sample, encoding);
  // The last character of a full sample may be cut in two.
  return !(sample.length === SAMPLE_BYTES ? text.slice(0, -1) : text).includes("\ufffd");
}

/** The legacy code page in which `bytes` read most like real text, and whether that is in doubt. */
export function guessCodePage(bytes: Buffer): { encoding: string; uncertain: boolean } {
  const start = Math.max(0, bytes.findIndex((byte) => byte > LAST_ASCII) - 1);
  const sample = bytes.subarray(start, start + SAMPLE_BYTES);
  const western = { encoding: WESTERN_PAGE, fit: westernFit(iconv().decode(sample, WESTERN_PAGE)) };
  const others = doubleBytePages
    .filter(({ name }) => isValidIn(name, sample))
    .map((page) => ({ encoding: page.name, fit: doubleByteFit(sample.toString("latin1"), page) }));
  const [best = western, second] = [western, ...others].sort((a, b) => b.fit - a.fit);
  const lead = best.fit - (second?.fit ?? 0);
  return { encoding: best.encoding, uncertain: best.fit < SURE_FIT || lead < SURE_LEAD };
}
