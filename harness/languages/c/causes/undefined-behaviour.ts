// Words a report of UndefinedBehaviorSanitizer.
import type { CauseKind } from "../../../record/cause-kinds.ts";
import type { Diagnosis } from "./diagnosis.ts";

/** The bytes that GCC or Clang fill unset memory with, as a pointer, an int, a long or a bool. */
const FILL_VALUE = new RegExp(
  [
    "0x(fe|aa)\\1{5}",
    "-(16843010|1431655766|72340172838076674|6148914691236517206)\\b",
    "load of value (254|170|4278124286),",
  ].join("|"),
);

const BAD_INDEX = /^index (-?\d+) out of bounds for type '[^[]*\[(\d+|\*)\]/;

/** In a deed, $1 and the like stand for the pattern's groups. */
const WORDINGS: [RegExp, CauseKind, string][] = [
  [FILL_VALUE, "unset-variable", "uses a value that was never set"],
  [/^index (-?\d+) .* '[^[]*\[(\d+)\]/, "out-of-bounds", "uses index $1 of an array of size $2"],
  [/^index (-?\d+) /, "out-of-bounds", "uses index $1, which is outside the array"],
  [/^store to null pointer/, "null-pointer", "writes through a null pointer"],
  [/^load of null pointer/, "null-pointer", "reads through a null pointer"],
  [/^member \w+ \w+ null pointer/, "null-pointer", "uses a member of a null pointer"],
  [/^null pointer passed as argument (\d+)/, "null-pointer", "passes NULL as argument $1"],
  [/null pointer/, "null-pointer", "uses a null pointer"],
  [/^division by zero/, "division-by-zero", "divides by zero"],
  [
    /^signed integer overflow: (.*) cannot be represented in type '(.*?)'/,
    "integer-overflow",
    "computes $1, which does not fit in the type $2",
  ],
  [
    /^(negation of \S+|division of \S+ by -1) cannot be represented in type '(.*?)'/,
    "integer-overflow",
    "computes the $1, which does not fit in the type $2",
  ],
  [
    /^(\S+) is outside the range of representable values of type '(.*?)'/,
    "integer-overflow",
    "converts $1 to the type $2, which cannot hold it",
  ],
  [/^shift exponent (\S+)/, "bad-shift", "shifts by $1 bits, which its type does not allow"],
  [/^left shift of negative value (\S+)/, "bad-shift", "shifts the negative number $1 left"],
  [/^left shift of (\S+) by (\d+)/, "bad-shift", "shifts $1 left by $2 bits, which overflows"],
  [/^variable length array bound .* (\S+)$/, "bad-size", "declares an array of size $1"],
  [
    /end of a value-returning function/,
    "missing-return",
    "lets its function end without returning a value",
  ],
  [/misaligned address/, "bad-pointer", "follows a pointer that does not suit its type"],
];

export function wordUndefinedBehaviour(headline: string): Diagnosis {
  for (const [pattern, kind, deed] of WORDINGS) {
    const groups = headline.match(pattern);
    if (groups) return { kind, deed: deed.replace(/\$(\d)/g, (_, at) => groups[at] ?? "") };
  }
  return { kind: "undefined-behaviour", deed: `does something undefined: ${headline}` };
}

/** Such a report does not end the program, so AddressSanitizer's may follow. */
export function badIndexIn(headline: string): string | undefined {
  return FILL_VALUE.test(headline) ? undefined : headline.match(BAD_INDEX)?.[1];
}
