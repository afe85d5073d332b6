import type { InputReader } from "./input-reader.ts";
import type { Random } from "./random.ts";

/**
 * Makes one input. It must draw on `random` alone, so that a seed reproduces it. `generator.ts`
 * exports one as `stress`.
 */
export type InputGenerator = (random: Random) => string;

/** `generator.ts` exports these as `cases`. The key is the case's name, and also seeds it. */
export type GeneratedCases = Record<string, InputGenerator>;

/** The default export of `validator.ts`. It throws on a bad input, and must read all of it. */
export type Validator = (input: InputReader) => void;

export interface CheckerFiles {
  input: string;
  /** What the student's program printed, with CRLF turned into LF. */
  output: string;
  answer: string;
}

export interface CheckerResult {
  /** JE says that the problem is at fault, as when the answer file is wrong. */
  verdict: "AC" | "WA" | "JE";
  message?: string;
  /** The share of the case's points, from 0 to 1. By default 1 for AC, else 0. */
  credit?: number;
}

/** The default export of `checker.ts`. */
export type Checker = (files: CheckerFiles) => CheckerResult | Promise<CheckerResult>;
