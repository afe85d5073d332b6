// The names of months and weekdays, as the runtime knows them. A learning system writes dates in
// the language of whoever downloads them.
import { memoised } from "../memo.ts";

export interface WordsOfDate {
  /** From 1. */
  month: number | undefined;
  /** From 0 for Sunday. */
  weekday: number | undefined;
}

interface Vocabulary {
  months: Map<string, number>;
  weekdays: Map<string, number>;
  /** Finds each word that a date may hold in this language, the longest first. */
  pattern: RegExp;
}

const OTHER_LANGUAGES = (
  "af ar bg ca cs cy da de de-AT el es et eu fa fi fr fr-CA ga gl he hi hr hu id is it ja ko lt " +
  "lv mk ms nb nl nn pl pt ro ru sk sl sq sr sr-Latn sv tr uk vi zh zh-TW"
).split(" ");

/** Beside those that the runtime puts between the parts of a date. */
const FILLERS = ["at", "of", "on", "de", "uhr", "uur", "h", "hrs", "kl", "klo"];
const ENGLISH_SEPTEMBER: [string, number] = ["sept", 9];

/** Its first day is a Sunday. */
const SAMPLE_YEAR = 2023;
const MONTHS = Array.from({ length: 12 }, (_, index) => index + 1);
const WEEKDAYS = Array.from({ length: 7 }, (_, index) => index);

/** In lower case, without accents and full stops, and with one space between words. */
const plainWords = (text: string): string =>
  (
    text
      .toLowerCase()
      .normalize("NFKD")
      .replace(/\p{M}/gu, "")
      .match(/\p{L}+/gu) ?? []
  ).join(" ");

function vocabularyOf(language: string): Vocabulary {
  const writer = (options: Intl.DateTimeFormatOptions) => {
    const format = new Intl.DateTimeFormat(`${language}-u-ca-gregory`, {
      ...options,
      timeZone: "UTC",
    });
    return (month: number, day: number, part: string): string[] =>
      format
        .formatToParts(Date.UTC(SAMPLE_YEAR, month - 1, day))
        .filter(({ type, value }) => type === part && !/\d/.test(value))
        .map(({ value }) => plainWords(value))
        .filter(Boolean);
  };
  const full = writer({ dateStyle: "full", timeStyle: "short" });
  const short = writer({ weekday: "short", day: "numeric", month: "short", year: "numeric" });
  // Many languages decline a month's name after a day.
  const writers = [full, short, writer({ month: "long" }), writer({ month: "short" })];
  const months = new Map(language === "en" ? [ENGLISH_SEPTEMBER] : []);
  const weekdays = new Map<string, number>();
  for (const write of writers) {
    for (const month of MONTHS)
      for (const name of write(month, 1, "month")) months.set(name, month);
    for (const day of WEEKDAYS)
      for (const name of write(1, day + 1, "weekday")) weekdays.set(name, day);
  }
  const fillers = full(1, 1, "literal").flatMap((literal) => literal.split(" "));
  const words = [...months.keys(), ...weekdays.keys(), ...fillers, ...FILLERS];
  words.sort((a, b) => b.length - a.length);
  return { months, weekdays, pattern: new RegExp(`(?<=^| )(?:${words.join("|")})(?= |$)`, "g") };
}

const vocabularies = new Map<string, Vocabulary>();

function meaningIn(language: string, words: string): WordsOfDate[] {
  const { months, weekdays, pattern } = memoised(vocabularies, language, () =>
    vocabularyOf(language),
  );
  if (words.replace(pattern, "").trim() !== "") return [];
  const found = [...(words.match(pattern) ?? [])];
  // Spanish "mar" is Tuesday as well as March. The weekday comes first.
  const monthAt = found.findLastIndex((word) => months.has(word));
  const [monthName = ""] = monthAt < 0 ? [] : found.splice(monthAt, 1);
  if (found.some((word) => months.has(word) && !weekdays.has(word))) return [];
  const [weekday] = found.flatMap((word) => weekdays.get(word) ?? []);
  return [{ month: months.get(monthName), weekday }];
}

const meanings = new Map<string, WordsOfDate[]>();

/** What the words of a date can mean. None, if no one language knows them all. */
export function meaningsOfWords(date: string): WordsOfDate[] {
  const words = plainWords(date);
  if (words === "") return [{ month: undefined, weekday: undefined }];
  return memoised(meanings, words, () => {
    const english = meaningIn("en", words);
    if (english.length > 0) return english;
    return OTHER_LANGUAGES.flatMap((language) => meaningIn(language, words));
  });
}
