import { KIB } from "../../common/units.ts";
import { hasDigits, hasLetters, shapeOf, WORD, wordsOf } from "./wording.ts";

/** How much of an input or an answer is read to learn what results look like. */
export const SAMPLED_BYTES = 16 * KIB;
const MAX_FORMS = 500;
const LONGEST_FORM = 200;
const MAX_COMPARED_WORDS = 12;
/** Bounds the time that one run can cost. No program words its prompts in so many ways. */
const MAX_UNLIKE_FORMS = 1000;

const sampleOf = (bytes: Buffer): string => bytes.toString("utf8", 0, SAMPLED_BYTES);

/** A line's shape, in which words of the input count as values: "Hello, Ann" is as "Hello, Bo". */
const formOf = (line: string, inputWords: ReadonlySet<string>): string =>
  shapeOf(line.toLowerCase().replace(WORD, (word) => (inputWords.has(word) ? "0" : word)));

/** The forms of the lines in a problem's answers, sorted. Such a line is never a prompt. */
export function resultFormsOf(cases: Iterable<{ input: Buffer; answer: Buffer }>): string[] {
  const forms = new Set<string>();
  for (const { input, answer } of cases) {
    const inputWords = new Set(wordsOf(sampleOf(input)));
    for (const line of sampleOf(answer).split("\n")) {
      const form = formOf(line, inputWords);
      if (form && forms.size < MAX_FORMS) forms.add(form.slice(0, LONGEST_FORM));
    }
  }
  return [...forms].sort();
}

/** Tells the lines of one run that look like results. */
export class ResultLines {
  readonly #forms: ReadonlySet<string>;
  readonly #inputWords: ReadonlySet<string>;
  readonly #unlikeForms = new Set<string>();

  constructor(forms: readonly string[], input: Buffer) {
    this.#forms = new Set(forms);
    this.#inputWords = new Set(wordsOf(sampleOf(input)));
  }

  /** Whether some answer has this line, perhaps with other values. */
  hasFormOfAnswer(line: string): boolean {
    return this.#forms.has(formOf(line, this.#inputWords));
  }

  /** For a line that was printed before any input was read, and so holds none of it. */
  hasShapeOfAnswer(line: string): boolean {
    return this.#forms.has(shapeOf(line));
  }

  /** Also true of bare values, and of an answer's line with a word or two added. */
  resembles(line: string): boolean {
    const form = formOf(line, this.#inputWords);
    if (this.#forms.has(form)) return true;
    if (!hasLetters(form)) return hasDigits(line) || hasLetters(line);
    if (this.#unlikeForms.has(form)) return false;
    if (this.#unlikeForms.size === MAX_UNLIKE_FORMS || this.#addsToAnswer(line)) return true;
    // A program may build up one line of the answer over several reads.
    const isOpen = !line.endsWith("\n");
    if (isOpen && [...this.#forms].some((whole) => whole.includes(form))) return true;
    this.#unlikeForms.add(form);
    return false;
  }

  /** "7 is not prime" is a result where "7 is prime" is one. */
  #addsToAnswer(line: string): boolean {
    const words = line.trim().split(/\s+/);
    if (words.length > MAX_COMPARED_WORDS) return false;
    const isAnswerWithout = (first: number, second: number): boolean => {
      const rest = words.filter((_, index) => index !== first && index !== second);
      const form = formOf(rest.join(" "), this.#inputWords);
      const unpunctuated = form.replace(/[.,!]$/, "");
      return hasLetters(form) && (this.#forms.has(form) || this.#forms.has(unpunctuated));
    };
    return words.some((_, first) => words.some((_, second) => isAnswerWithout(first, second)));
  }
}
