import { posix } from "node:path";
import type { BuildRules } from "../../course/course.ts";
import type { ProgramSource } from "../../programs/program.ts";
import type { Place } from "../../record/causes.ts";
import type { Source, SourceFile } from "../language.ts";

/** Gives the student's own name for a place in the built source. Undefined if it is not theirs. */
export type OwnPlace = (place: Place) => Place | undefined;

/** A file that must make way for one of the driver's is built under this prefix. */
const RENAMED = /(^|\/)submitted-(?=[^/]*$)/;

/** A program can write any place to stderr, so only a line that exists in its own files passes. */
export function ownPlaces(program: ProgramSource, built: Source, rules: BuildRules): OwnPlace {
  const problemFiles = [rules.commands?.files ?? [], ...Object.values(rules.included ?? {})].flat();
  const isProblems = ({ name, text }: SourceFile): boolean =>
    built.driver?.files.includes(name) ||
    problemFiles.some((file) => file.name === name && file.text === text);
  const handedIn = (name: string): SourceFile | undefined =>
    program.files.find((file) => file.name === name);
  const namesake = ({ name }: SourceFile): SourceFile | undefined =>
    handedIn(name) ?? handedIn(name.replace(RENAMED, "$1"));

  /** A Python driver imports a copy of the student's file, with more at its end. */
  function originalOf(copy: SourceFile): SourceFile | undefined {
    const [longest] = built.files
      .filter((file) => file.text.trim() !== "" && copy.text.startsWith(file.text))
      .filter((file) => posix.extname(file.name) === posix.extname(copy.name) && !isProblems(file))
      .toSorted((a, b) => b.text.length - a.text.length)
      .flatMap((file) => namesake(file) ?? []);
    return longest;
  }

  return ({ file: name, line }) => {
    const file = built.files.find((candidate) => candidate.name === name);
    if (!file || isProblems(file)) return undefined;
    const own = namesake(file) ?? originalOf(file);
    if (!own || !Number.isInteger(line) || line < 1) return undefined;
    return line <= own.text.trimEnd().split("\n").length ? { file: own.name, line } : undefined;
  };
}
