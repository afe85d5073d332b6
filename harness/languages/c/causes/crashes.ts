import { type CrashReader, type KindTable, placesIn } from "../../causes/crash-reader.ts";

/** As glibc words it: the program, the place, the function and the condition. */
const ASSERTION = /: (?<file>[^:\n]+):(?<line>\d+): .*Assertion [`'](?<condition>.*)' failed\.$/gm;

export const failedAssertionIn = (stderr: string): string | undefined =>
  [...stderr.matchAll(ASSERTION)].at(-1)?.groups?.condition;

export const EXCEPTION_KINDS: KindTable = [
  [/what\(\): +sto(i|l|ll|ul|ull|f|d|ld)\b/, "not-a-number"],
  [/what\(\): +\w*map::at/, "missing-key"],
  [/^'std::out_of_range'/, "out-of-bounds"],
  [/^'std::(length_error|bad_array_new_length)'/, "bad-size"],
];

/** All that is known without the sanitizers. */
export const cCrashes: CrashReader = {
  frames: (stderr) => placesIn(stderr, ASSERTION),
  thrown: (stderr) => (failedAssertionIn(stderr) === undefined ? undefined : "Assertion"),
  kinds: [[/^Assertion/, "failed-assertion"], ...EXCEPTION_KINDS],
};
