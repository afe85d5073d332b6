// What can be learnt from the messages of compilers and other people's tools. A program can make
// its compiler say anything, so nothing here may earn points: at most it turns a failure into JE.
import { posix } from "node:path";

const LONGEST_QUOTE = 300;

const ERROR_LINES = [
  /\berror(\[\w+\]| CS\d+)?:|\[ERROR\]|\wError:/,
  /undefined reference|multiple definition|cannot find -l/,
  /^\S+\.go:\d+:/,
  /^CMake Error/,
  /: (command )?not found$|^g?make\S*: .*No such file/,
];
const MAKE_GAVE_UP = /^\S+: \*\*\* /;

/** How GCC, Clang, rustc, Go, make and shells report that a process of theirs got SIGKILL. */
const KILLED_CHILD = [
  /^\S+: (fatal error: Killed signal terminated|internal compiler error: Killed)/,
  /^\S+: (error: unable to execute command: Killed|fatal error: ld terminated with signal 9)/,
  /^error: .* failed: signal: 9\b/,
  /^(go build )?\S+: .*signal: killed$/,
  /^g?make\S*: \*\*\* .* (Killed|Error 137)$/,
  /^(\S+: line \d+: +\d+ )?Killed\b/,
];

const SHORTAGES = [
  /No space left on device|quota exceeded|Input\/output error/i,
  /Cannot allocate memory|out of memory|memory exhausted/i,
  /Too many open files|Resource temporarily unavailable/i,
];
const REFUSAL = /Permission denied|Operation not permitted|Cannot fork|\bEACCES\b|\bEPERM\b/i;

/** GCC, Clang and rustc show a line of the source so. */
const QUOTED_SOURCE = /^ *\d* +\|/;

const linesOf = (output: string): string[] => output.split("\n");

/** On one line, and short enough for a message. */
export const quoted = (output: string): string =>
  output.trim().replace(/\s+/g, " ").slice(0, LONGEST_QUOTE);

/** The line that best says why a build failed. */
export function firstError(output: string): string | undefined {
  const lines = linesOf(output);
  const line =
    lines.find((text) => ERROR_LINES.some((pattern) => pattern.test(text))) ??
    lines.find((text) => MAKE_GAVE_UP.test(text));
  return (
    line
      ?.replace(/^✘ \[ERROR\] /, "")
      // GCC spells out the letters of a name that is not ASCII.
      .replace(/\\U000([\da-f]{5})/g, (_, code: string) =>
        String.fromCodePoint(Number.parseInt(code, 16)),
      )
      .slice(0, LONGEST_QUOTE)
  );
}

export const reportsKilledChild = (output: string): boolean =>
  linesOf(output).some((line) => KILLED_CHILD.some((pattern) => pattern.test(line)));

export const reportsFullDisk = (output: string): boolean =>
  /No space left on device|Disk quota exceeded/i.test(output);

/** The lines in which a tool says that it was not allowed something. */
export const refusalsIn = (output: string): string[] =>
  linesOf(output).filter((line) => REFUSAL.test(line) && !QUOTED_SOURCE.test(line));

export const absolutePathsIn = (line: string): string[] =>
  line.match(/(?<![\w.])\/[\w@+./-]*\w/g) ?? [];

/**
 * Whether a failed build is sure to fail again: the compiler points at a place in one of `names`,
 * and complains of no shortage. make's own last line does not count, as it names the Makefile
 * whatever went wrong.
 */
export function blamesSource(output: string, names: string[]): boolean {
  if (SHORTAGES.some((pattern) => pattern.test(output))) return false;
  const text = linesOf(output)
    .filter((line) => !/^g?make\S*: /.test(line))
    .join("\n");
  const placeAfterName = /^(:\d|:\(|\(\d|",? line \d| line \d)/;
  return names.some((name) =>
    text
      .split(posix.basename(name))
      .slice(1)
      .some((rest) => placeAfterName.test(rest)),
  );
}

/** Without what differs between two programs that fail for one reason: names, ids and addresses. */
export function withoutParticulars(output: string, names: string[]): string {
  let text = output;
  for (const name of names) text = text.replaceAll(`./${name}`, "").replaceAll(name, "");
  return text
    .replace(/\b(0x)?[\da-f]{6,}\b|\d+/gi, "0")
    .replace(/\s+/g, " ")
    .trim();
}
