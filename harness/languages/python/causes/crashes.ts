import { type CrashReader, placesIn } from "../../causes/crash-reader.ts";

const FRAME = /^[ |]*File "(?<file>.+)", line (?<line>\d+)/gm;

export const pythonCrashes: CrashReader = {
  // The innermost frame comes last, as does the exception that was not caught.
  frames: (stderr) => placesIn(stderr, FRAME).reverse(),
  kinds: [
    [/^IndexError: pop from (an )?empty/, "empty-container"],
    [/^IndexError/, "out-of-bounds"],
    [/^KeyError/, "missing-key"],
    [/^ZeroDivisionError/, "division-by-zero"],
    [/^RecursionError/, "deep-recursion"],
    [/^UnboundLocalError/, "unset-variable"],
    [/^NameError/, "unknown-name"],
    [/^EOFError/, "input-ended"],
    [/^ValueError: (invalid literal for int|could not convert string to float)/, "not-a-number"],
    [/^(TypeError|AttributeError).*'NoneType'/, "null-pointer"],
    [/^TypeError/, "wrong-type"],
    [/^AssertionError/, "failed-assertion"],
  ],
};
