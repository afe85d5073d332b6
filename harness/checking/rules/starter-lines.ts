import { posix } from "node:path";
import type { FileUsage } from "../../syntax/usage/usage.ts";

/**
 * For each line, its code and the name of its function. Layout makes no difference, but a line
 * that was copied into another function is a new one. A line with no code has no key.
 */
function keysOf({ lines, routines }: FileUsage): (string | undefined)[] {
  const owners = lines.map(() => "");
  // An inner function comes after the one around it.
  for (const { name, line, lastLine } of routines) owners.fill(name, line - 1, lastLine);
  return lines.map((line, index) => {
    const code = line.replace(/[\s{};]/g, "").replaceAll("'", '"');
    return code === "" ? undefined : `${owners[index]} ${code}`;
  });
}

/** Each line of `starter` answers for one line of `file` at most. */
function sharedLines(file: FileUsage, starter: FileUsage): number[] {
  const unclaimed = new Map<string | undefined, number>();
  for (const key of keysOf(starter)) unclaimed.set(key, (unclaimed.get(key) ?? 0) + 1);
  return keysOf(file).flatMap((key, index) => {
    const count = unclaimed.get(key) ?? 0;
    unclaimed.set(key, count - 1);
    return key === undefined || count > 0 ? [index + 1] : [];
  });
}

/** The lines of a file that came from its starter file: the one of its name, or the most alike. */
export function starterLinesOf(file: FileUsage, starters: FileUsage[]): Set<number> {
  const isNamesake = ({ name }: FileUsage): boolean =>
    posix.basename(name) === posix.basename(file.name);
  const likely = starters.some(isNamesake) ? starters.filter(isNamesake) : starters;
  const [most] = likely
    .map((starter) => sharedLines(file, starter))
    .sort((a, b) => b.length - a.length);
  return new Set(most);
}
