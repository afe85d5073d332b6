import { memoised } from "../../common/memo.ts";
import type { SourceFile } from "../../languages/language.ts";
import { isHeader } from "../../programs/names.ts";
import { macroDefinitionsIn } from "../../syntax/usage/c/preprocess.ts";
import { dialectOf, type ParseFailure, readUsage } from "../../syntax/usage/read-usage.ts";
import type { Dialect, FileUsage, Routine, Site, Use } from "../../syntax/usage/usage.ts";
import type { HandIn } from "./hand-in.ts";
import { Evaluator } from "./resolve/evaluator.ts";
import { ProgramIndex } from "./resolve/program-index.ts";
import { type Target, targetOf } from "./resolve/targets.ts";
import { starterLinesOf } from "./starter-lines.ts";

/** By language id. The first is the language's own, and a program may have files of the others. */
export const DIALECTS: Record<string, [Dialect, ...Dialect[]]> = {
  c: ["c", "cpp"],
  cpp: ["cpp", "c"],
  java: ["java"],
  javascript: ["javascript"],
  typescript: ["javascript"],
  python: ["python"],
};

/** A submission that has been read, with the problem's files around it. */
export class Code {
  readonly handIn: HandIn;
  /** Those that the student handed in. */
  readonly files: FileUsage[];
  readonly evaluator: Evaluator;
  readonly #starterLines: Map<FileUsage, Set<number>>;
  readonly #targets = new Map<Use, Target>();

  constructor(handIn: HandIn, dialect: Dialect, read: Record<Part, FileUsage[]>) {
    this.handIn = handIn;
    this.files = read.files;
    this.evaluator = new Evaluator(new ProgramIndex([...read.files, ...read.support]), dialect);
    this.#starterLines = new Map(
      read.files.map((file) => [file, starterLinesOf(file, read.starter)]),
    );
  }

  targetOf(use: Use): Target {
    return memoised(this.#targets, use, () => targetOf(use, this.evaluator));
  }

  /** Whether the instructor wrote this line. */
  isGiven({ scope, line }: Pick<Site, "scope" | "line">): boolean {
    return this.#starterLines.get(scope.file)?.has(line) ?? true;
  }

  isWhollyGiven({ scope, line: first, lastLine }: Routine): boolean {
    for (let line = first; line <= lastLine; line++)
      if (!this.isGiven({ scope, line })) return false;
    return true;
  }
}

type Part = "files" | "support" | "starter";

const isParsed = (read: FileUsage | ParseFailure): read is FileUsage => !("unparsed" in read);

/** Gives the student's files that do not parse, if there are any. The language must be known. */
export function readCode(handIn: HandIn): Code | ParseFailure[] {
  const [dialect, ...others] = DIALECTS[handIn.languageId] ?? [];
  if (!dialect) throw new Error(`rules cannot read ${handIn.languageId}`);
  const isCode = ({ name }: SourceFile): boolean =>
    [dialect, ...others].some((known) => known === dialectOf(name));
  const given = [...handIn.support, ...handIn.starter].filter(isCode);
  const hasMacros = dialect === "c" || dialect === "cpp";
  const settings = {
    files: [
      ...handIn.support,
      ...handIn.files,
      ...handIn.starter.filter(({ name }) => isHeader(name)),
    ],
    flagMacros: handIn.flagMacros,
    // What the instructor's macros do is not the student's doing.
    keptMacros: new Set(hasMacros ? given.flatMap(({ text }) => macroDefinitionsIn(text)) : []),
    headersAreC: dialect === "c",
  };
  const read = (part: Part): (FileUsage | ParseFailure)[] =>
    handIn[part].filter(isCode).map((file) => {
      // A starter file may have gaps, and no student answers for the instructor's syntax.
      const toleratesErrors = given.some(({ text }) => text === file.text);
      return readUsage(file, { ...settings, toleratesErrors });
    });
  const own = read("files");
  if (!own.every(isParsed)) return own.flatMap((file) => (isParsed(file) ? [] : [file]));
  const [support, starter] = [read("support").filter(isParsed), read("starter").filter(isParsed)];
  return new Code(handIn, dialect, { files: own, support, starter });
}
