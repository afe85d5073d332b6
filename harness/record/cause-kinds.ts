// The fixed list of causes. No text here holds a value, so all may be shown for a hidden case.

export interface CauseWording {
  /** Follows "list.c:23", "The program" or "1 student". */
  one: string;
  /** Follows "14 students". */
  many: string;
  advice: string;
}

/** `phrase` marks the ending of each verb that the singular has: "read(s) past an array". */
const worded = (phrase: string, advice = ""): CauseWording => ({
  one: phrase.replace(/\((e?s)\)/g, "$1"),
  many: phrase.replace(/\(e?s\)/g, ""),
  advice,
});

const MEMORY_FAULTS = {
  "out-of-bounds": worded(
    "read(s) or write(s) past an array",
    "Check each index against the size, and leave room for the end of a string.",
  ),
  "null-pointer": worded("use(s) a null pointer or a missing value"),
  "bad-pointer": worded("follow(s) a pointer that leads nowhere"),
  "use-after-free": worded("use(s) memory after it was freed"),
  "use-after-scope": worded("use(s) a local variable after its function or block has ended"),
  "double-free": worded("free(s) the same memory twice"),
  "bad-free": worded(
    "free(s) memory in a way that does not match how it was allocated",
    "free goes with malloc, delete with new, and delete[] with new[].",
  ),
  "bad-size": worded("ask(s) for a negative or impossible amount of memory"),
  "overlapping-copy": worded("make(s) a copy between places that overlap", "Use memmove."),
  "large-locals": worded("declare(s) local variables that are too large for the stack"),
  leak: worded("allocate(s) memory that is never freed"),
  "integer-overflow": worded(
    "compute(s) a number that is too large for its type",
    "Use a wider type.",
  ),
  "bad-shift": worded("shift(s) bits further than the type allows"),
  "undefined-behaviour": worded("do(es) something that the language leaves undefined"),
};

const CRASHES = {
  "division-by-zero": worded("divide(s) by zero"),
  "deep-recursion": worded(
    "recurse(s) until the stack is full",
    "Check that every call comes closer to a base case.",
  ),
  "empty-container": worded("take(s) an element from an empty container"),
  "missing-key": worded("look(s) up a key that is not there"),
  "unknown-name": worded("use(s) a name that is not defined"),
  "wrong-type": worded("use(s) a value of the wrong type"),
  "not-a-number": worded("read(s) a number from text that is not one"),
  "input-ended": worded("read(s) more input than there is"),
  "failed-assertion": worded("fail(s) an assertion"),
  exception: worded("raise(s) an exception"),
  abort: worded("abort(s) the run"),
};

const SLIPS_IN_SOURCE = {
  "unset-variable": worded(
    "read(s) a variable that may never have been set",
    "A local variable, or memory from malloc, has no value until you give it one.",
  ),
  "missing-return": worded(
    "let(s) a function end without returning its value",
    "Return one on every path.",
  ),
  "wrong-format": worded("use(s) a printf or scanf format that does not fit its argument"),
  "scanf-without-address": worded(
    "give(s) scanf a value where it needs an address",
    "Put & before the variable.",
  ),
  "integer-division": worded(
    "divide(s) integers",
    "That drops the fraction, which the answer needs.",
  ),
  "missing-function": worded("lack(s) a function that the problem calls"),
  "unfit-function": worded("give(s) a function other parameters than the problem calls it with"),
  "no-return": worded(
    "return(s) nothing where a value is wanted",
    "Return it, and do not print it.",
  ),
  "early-exit": worded("exit(s) inside a function"),
  "read-after-answer": worded(
    "read(s) on after printing the right answer",
    'Remove any closing "Press Enter" step.',
  ),
  "several-scanners": worded(
    "read(s) the input with more than one Scanner",
    "Use one for System.in throughout.",
  ),
  "flushed-input": worded("call(s) fflush(stdin), which discards nothing here"),
  "lost-question": worded(
    "await(s) question() more than once, which can lose lines of the input",
    "Read all the input at once.",
  ),
  "npm-package": worded("import(s) an npm package", "Only Node's own modules are available."),
  "compact-main": worded("use(s) a form of main that needs a newer Java"),
};

const SLIPS_IN_OUTPUT = {
  "no-output": worded("print(s) nothing"),
  spacing: worded("print(s) the answer with other spacing"),
  "letter-case": worded("print(s) the answer in other letter case"),
  lookalike: worded("print(s) a character that only looks like the right one"),
  "not-text": worded("print(s) bytes that are not plain text"),
  "colour-codes": worded("print(s) codes for a terminal, such as colours"),
  prompt: worded("print(s) a prompt or a label before the answer"),
  "extra-output": worded("print(s) more after the answer"),
  "number-form": worded("print(s) a right number in another form"),
  "lost-fraction": worded("print(s) a number without its fraction"),
};

export const CAUSE_KINDS = {
  ...MEMORY_FAULTS,
  ...CRASHES,
  ...SLIPS_IN_SOURCE,
  ...SLIPS_IN_OUTPUT,
} satisfies Record<string, CauseWording>;

export type CauseKind = keyof typeof CAUSE_KINDS;

/** Undefined for a kind that only a later release knows. */
export const wordingOf = (kind: string): CauseWording | undefined =>
  Object.hasOwn(CAUSE_KINDS, kind) ? CAUSE_KINDS[kind as CauseKind] : undefined;

/** These are found by comparing the whole output, so there is no other cause to look for. */
export const explainsAllOutput = (kind: string | undefined): boolean =>
  kind === "spacing" || kind === "letter-case";

type Told = {
  cause?: { kind: string; name?: string | undefined; detail?: string | undefined } | undefined;
  places?: { file: string; line: number }[] | undefined;
  hint?: string | undefined;
};

/** The kind of fault and its line, with no values. */
export function causeWithoutValues({ cause, places: [place] = [] }: Told): string | undefined {
  const wording = cause && wordingOf(cause.kind);
  if (!cause || !wording) return undefined;
  const subject = place ? `${place.file}:${place.line}` : "The program";
  const named = cause.name === undefined ? "" : `: ${cause.name}`;
  return `${subject} ${wording.one}${named}. ${wording.advice}`.trim();
}

/**
 * What to show of a case's cause, before its hint. Undefined if the hint already says it. For a
 * hidden case, take `cause.detail` and `hint` away first.
 */
export function causeText(result: Told): string | undefined {
  const detail = result.cause?.detail;
  if (detail === undefined) return causeWithoutValues(result);
  return result.hint?.includes(detail) ? undefined : detail;
}
