/** What a file holds: that of a file of the problem, or what the case itself gives. */
export type Content = { path: string } | { text: string } | { base64: string };

export interface NamedFile<File> {
  /** Its path in the working folder, with "/". */
  name: string;
  file: File;
}

/** Every part that is given must hold. One with no parts accepts any text. */
export interface Matcher {
  /** In this order. */
  contains?: string[];
  excludes?: string[];
  /** A regular expression, as it was written. */
  matches?: string;
  ignoreCase?: boolean;
}

export type Expectation<File> = { equals: File } | { matcher: Matcher };

export type ExpectedExit = number | "nonzero" | "any";

/** A case as cases.yaml or a generator describes it. What is left out, the reference supplies. */
export interface ListedCase {
  name: string;
  sample: boolean;
  /** Where it was described, for messages. */
  origin: string;
  points?: number;
  hint?: string;
  args?: string[];
  stdin?: Content;
  files: NamedFile<Content>[];
  stdout?: Expectation<Content>;
  stderr?: Expectation<Content>;
  exit?: ExpectedExit;
  writes: { name: string; expected?: Expectation<Content> }[];
}
