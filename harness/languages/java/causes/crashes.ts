import type { CrashReader } from "../../causes/crash-reader.ts";
import { requiredFileName } from "../java-classes.ts";
import { javaSyntaxOf } from "../java-syntax.ts";

/** A class loader or a module may be named before the class, up to a slash. */
const FRAME = /^\s+at (?:\S*\/)?([^\s(/]+)\.[^\s(.]+\(([^():]+\.java):(\d+)\)/gm;
const THROWN =
  /^(?:Exception in .*?" |Caused by: )?([\w$.]+(?:Exception|Error)\b.*)\n(\s+at .*)?/gm;
const CAUSED_BY = /^(?=Caused by: )/m;

const packageOf = (className: string): string => className.split(".").slice(0, -1).join(".");

export const javaCrashes: CrashReader = {
  frames(stderr, { source }) {
    // A frame names the file as javac was given it, which may not be what the student called it.
    const files = source.files
      .filter(({ name }) => name.endsWith(".java"))
      .map((file) => ({
        name: file.name,
        compiledName: requiredFileName(file),
        packageName: javaSyntaxOf(file).packageLine?.name ?? "",
      }));
    const rootCauseFirst = stderr.split(CAUSED_BY).reverse().join("\n");
    return [...rootCauseFirst.matchAll(FRAME)].flatMap(([, className = "", name, line]) => {
      const file = files.find(
        (own) => own.compiledName === name && own.packageName === packageOf(className),
      );
      return file ? { file: file.name, line: Number(line) } : [];
    });
  },
  // With the method that threw it, since a Scanner and an empty queue throw the same exception.
  thrown: (stderr) => [...stderr.matchAll(THROWN)].at(-1)?.slice(1).join(""),
  kinds: [
    [/^\S*IndexOutOfBoundsException/, "out-of-bounds"],
    [/^\S*NullPointerException/, "null-pointer"],
    [/^\S*ArithmeticException: .*by zero/, "division-by-zero"],
    [/^\S*StackOverflowError/, "deep-recursion"],
    [/^\S*(NumberFormat|InputMismatch)Exception/, "not-a-number"],
    [/^\S*NoSuchElementException.*java\.util\.Scanner\./, "input-ended"],
    [/^\S*EmptyStackException/, "empty-container"],
    [/^\S*NegativeArraySizeException/, "bad-size"],
    [/^\S*ClassCastException/, "wrong-type"],
    [/^\S*AssertionError/, "failed-assertion"],
  ],
};
