// Whether an exception is the one that a case names, though the case may be written with another
// language in mind.
import type { Thrown } from "../../languages/calls/protocol.ts";

/** Standard exceptions that mean the same, by language. The first is the one that is asked for. */
const COUNTERPARTS: Record<string, string[]>[] = [
  {
    python: ["ValueError"],
    java: ["IllegalArgumentException", "NumberFormatException"],
    cpp: ["invalid_argument", "domain_error", "out_of_range"],
  },
  {
    python: ["IndexError"],
    java: [
      ...["IndexOutOfBoundsException", "ArrayIndexOutOfBoundsException"],
      ...["NoSuchElementException", "EmptyStackException"],
    ],
    cpp: ["out_of_range", "underflow_error"],
  },
  { python: ["KeyError"], java: ["NoSuchElementException"], cpp: ["out_of_range"] },
  { python: ["ZeroDivisionError", "ArithmeticError"], java: ["ArithmeticException"] },
  { python: ["OverflowError"], java: ["ArithmeticException"], cpp: ["overflow_error"] },
  { python: ["FileNotFoundError"], java: ["FileNotFoundException", "NoSuchFileException"] },
  { python: ["OSError"], java: ["IOException"] },
  { python: ["TypeError"], javascript: ["TypeError"], typescript: ["TypeError"] },
  { python: ["RuntimeError"], java: ["RuntimeException"], cpp: ["runtime_error"] },
  { javascript: ["RangeError"], typescript: ["RangeError"] },
  { java: ["IllegalStateException"] },
  { java: ["UnsupportedOperationException"] },
  { java: ["NullPointerException"] },
  { cpp: ["logic_error"] },
];

/** No one throws these on purpose: the code is misspelt, unfinished or out of room. */
const SLIPS = [
  ...["NameError", "ImportError", "NotImplementedError", "RecursionError", "MemoryError"],
  ...["ReferenceError", "VirtualMachineError", "LinkageError", "bad_alloc"],
];
/** The same in Node and Python, where the class does not tell. */
const SLIP_MESSAGES = [
  /^Maximum call stack size exceeded$/,
  /^\S+ is not a (function|constructor)$/,
  /^\S+\(\) (missing|takes) .* positional argument/,
];

/** Equal for EmptyStackError, EmptyStackException and empty_stack. Empty for the most general. */
const nameKey = (name: string): string =>
  name
    .replaceAll("_", "")
    .toLowerCase()
    .replace(/(error|exception)$/, "");

export const isSlip = ({ names, message }: Thrown): boolean =>
  names.some((name) => SLIPS.includes(name)) || SLIP_MESSAGES.some((slip) => slip.test(message));

/** The names that will do for `throws` in a language. Empty if any exception will. */
export function acceptedNames(throws: true | string, languageId: string): string[] {
  if (throws === true || nameKey(throws) === "") return [];
  const rows = COUNTERPARTS.filter((row) => Object.values(row).flat().includes(throws));
  const counterparts = rows.flatMap((row) => row[languageId] ?? []);
  const isOwnOrCustom = rows.length === 0 || counterparts.includes(throws);
  return isOwnOrCustom ? [throws] : [...new Set(counterparts)];
}

export function isAccepted(thrown: Thrown, throws: true | string, languageId: string): boolean {
  if (throws !== true && thrown.names[0] === throws) return true;
  const keys = acceptedNames(throws, languageId).map(nameKey);
  // Python's NotImplementedError is a RuntimeError, but a stub must not pass for one that throws.
  const asksForSlip = throws !== true && SLIPS.includes(throws) && keys.length > 0;
  if (isSlip(thrown) && !asksForSlip) return false;
  return keys.length === 0 || thrown.names.some((name) => keys.includes(nameKey(name)));
}
