import { type CrashReader, placesIn } from "../causes/crash-reader.ts";

/** Before Rust 1.73 the message came first, in quotes. */
const PANIC = /panicked at (?:'.*', )?(?<file>.+?\.rs):(?<line>\d+):\d+/g;

export const rustCrashes: CrashReader = {
  frames: (stderr) => placesIn(stderr, PANIC),
  kinds: [
    [/index out of bounds|out of range for slice/, "out-of-bounds"],
    [/divide by zero|divisor of zero/, "division-by-zero"],
    [/with overflow/, "integer-overflow"],
    [/on a `None` value/, "null-pointer"],
    [/Parse(Int|Float)Error/, "not-a-number"],
    [/no entry found for key/, "missing-key"],
    [/has overflowed its stack/, "deep-recursion"],
    [/assertion .*failed/, "failed-assertion"],
  ],
};
