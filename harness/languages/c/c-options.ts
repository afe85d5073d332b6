import { posix } from "node:path";
import { isHeader } from "../../programs/names.ts";
import type { SourceFile } from "../language.ts";
import { asArgument } from "../tools.ts";
import { cSyntaxOf } from "./c-syntax.ts";

export interface Dialect {
  /** As the compiler's -x option names it. */
  name: "c" | "c++";
  compilers: string[];
  standard: string;
  /** Options that only let more programs through. */
  lenientOptions: string[];
  /** Warnings that newer compilers make errors, and that programs which work still earn. */
  toleratedWarnings: string[];
  endings: string[];
  /** Of the files that are compiled beside the entry. */
  unitEndings: string[];
}

/** What they report becomes a hint: see c-hints.ts. */
const WARNINGS_FOR_HINTS = ["-Wuninitialized", "-Wreturn-type"];

/** A function with more locals than this may take too long to fill on every call. */
const LARGEST_FILLED_FRAME_BYTES = 1024;

const makesWarningsErrors = (flag: string): boolean =>
  flag.startsWith("-Werror") || /^--?pedantic-errors$/.test(flag);

export const areStrict = (flags: string[]): boolean => flags.some(makesWarningsErrors);

/** The same flags, under which every warning stays a warning. */
export const withWarningsAllowed = (flags: string[]): string[] =>
  flags.filter((flag) => !makesWarningsErrors(flag));

/** The course's flags, and nothing of ours that could make the compiler refuse a program. */
export function statedOptions(dialect: Dialect, flags: string[]): string[] {
  // An earlier -Wno-error=name would outrank the course's -Werror.
  const isAnyWarningFatal = flags.includes("-Werror") || flags.includes("-pedantic-errors");
  const tolerated = isAnyWarningFatal ? [] : dialect.toleratedWarnings;
  return [
    ...dialect.lenientOptions,
    ...tolerated.map((warning) => `-Wno-error=${warning}`),
    "-pipe",
    ...flags,
  ];
}

/** Ours come first, so that the course's override them. */
export const usualOptions = (dialect: Dialect, flags: string[], isClang: boolean): string[] => [
  "-O2",
  dialect.standard,
  "-pthread",
  "-DONLINE_JUDGE",
  ...WARNINGS_FOR_HINTS,
  // Clang's -Wuninitialized covers this.
  ...(isClang ? [] : ["-Wmaybe-uninitialized"]),
  ...statedOptions(dialect, flags),
];

/** Sets unset locals to 0. The build fails if any are large, or before GCC 12 and Clang 16. */
export const zeroFillOptions = (isClang: boolean): string[] => [
  "-ftrivial-auto-var-init=zero",
  "-Werror=vla",
  "-Werror=alloca",
  `-Wframe-larger-than=${LARGEST_FILLED_FRAME_BYTES}`,
  isClang ? "-Werror=frame-larger-than" : `-Werror=frame-larger-than=${LARGEST_FILLED_FRAME_BYTES}`,
];

/** A file that includes both <string.h> and "string.h" means the system's by the first. */
function pathsOnlyInAngleBrackets(file: SourceFile): string[] {
  const { includes } = cSyntaxOf(file);
  const quoted = includes.filter(({ isQuoted }) => isQuoted).map(({ path }) => path);
  return includes.map(({ path }) => path).filter((path) => !quoted.includes(path));
}

/** The program's own folder, and every folder with a header in or below it. */
export function includeOptions(files: SourceFile[]): string[] {
  const headers = files.map(({ name }) => name).filter(isHeader);
  const folders = new Set<string>();
  for (const header of headers) {
    for (let folder = posix.dirname(header); folder !== "."; folder = posix.dirname(folder)) {
      folders.add(folder);
    }
  }
  const servesAngleBrackets = (folder: string): boolean =>
    files.flatMap(pathsOnlyInAngleBrackets).some((path) => headers.includes(`${folder}/${path}`));
  // Neither option lets a student's string.h hide the system's, but -idirafter mutes warnings.
  const folderOptions = [...folders]
    .sort()
    .flatMap((folder) => [
      servesAngleBrackets(folder) ? "-idirafter" : "-iquote",
      asArgument(folder),
    ]);
  return ["-I.", ...folderOptions];
}
