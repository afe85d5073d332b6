import type { Random } from "./random.ts";

/** Text, bytes, or a file of the problem. */
export type CaseContent = string | Uint8Array | { from: string };

export interface CaseMatcher {
  /** Whole words or numbers, in this order. */
  contains?: string | string[];
  excludes?: string | string[];
  /** A regular expression. */
  matches?: string;
  ignoreCase?: boolean;
}

export interface GeneratedCall {
  /** As `call` writes it. */
  call: string;
  returns?: unknown;
  /** Or the exception's name. */
  throws?: true | string;
}

/** A case with the keys of cases.yaml. What is left out comes from the reference. */
export interface GeneratedCase extends Partial<GeneratedCall> {
  /** One that is a string is not checked. */
  steps?: (string | GeneratedCall)[];
  args?: string | (string | number)[];
  stdin?: CaseContent;
  files?: Record<string, CaseContent>;
  stdout?: CaseContent | CaseMatcher;
  stderr?: CaseContent | CaseMatcher;
  exit?: number | "nonzero" | "any";
  writes?: string[] | Record<string, CaseContent | CaseMatcher>;
  points?: number;
  hint?: string;
}

/** As `GeneratedCases`, for a generator whose cases may have more than standard input. */
export type CaseGenerators = Record<string, (random: Random) => string | GeneratedCase>;

/** The `stress` export of a generator of calls: each case has a `call` or `steps`. */
export type CallGenerator = (random: Random) => GeneratedCase;
