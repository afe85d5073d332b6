import { posix } from "node:path";
import { memoised } from "../../common/memo.ts";
import { stemOf, withFewerCopyMarks } from "../names.ts";
import type { ProgramFile } from "../program.ts";
import type { FileTree } from "./tree.ts";

export interface Search {
  tree: FileTree;
  entry: ProgramFile;
  /** The files of the program so far. */
  found: ProgramFile[];
  textOf(file: ProgramFile): string;
  /** Whether a file is the answer to another problem. */
  isRival(file: ProgramFile): boolean;
}

/** Finds the files that one file names. */
export type Finder = (file: ProgramFile, search: Search) => ProgramFile[];

type Spellings = Map<string, { file: ProgramFile; spelling: string }[]>;

const spellingLists = new WeakMap<ProgramFile[], Spellings>();

/** Each file's name with and without its copy marks, by that spelling in lower case. */
const spellingsOf = (siblings: ProgramFile[]): Spellings =>
  memoised(spellingLists, siblings, () => {
    const spellings: Spellings = new Map();
    for (const file of siblings) {
      for (const stem of withFewerCopyMarks(stemOf(file.name))) {
        const spelling = stem + posix.extname(file.name);
        memoised(spellings, spelling.toLowerCase(), () => []).push({ file, spelling });
      }
    }
    return spellings;
  });

/**
 * The file that an import of `name` means, under that name. Downloading may have added a copy mark to it,
 * and with `anyCase` it may be spelt in a way that only Windows and macOS forgive.
 */
export function lookUp(tree: FileTree, name: string, anyCase = false): ProgramFile[] {
  const wanted = posix.basename(name);
  const alike = spellingsOf(tree(posix.dirname(name))).get(wanted.toLowerCase()) ?? [];
  const exact = alike.find(({ file }) => file.name === name);
  if (exact) return [exact.file];
  const near = alike.filter(({ spelling }) => anyCase || spelling === wanted);
  return near.length === 1 ? near.map(({ file }) => ({ name, path: file.path })) : [];
}

export const firstFound = (tree: FileTree, names: string[], anyCase = false): ProgramFile[] =>
  names.flatMap((name) => lookUp(tree, name, anyCase)).slice(0, 1);

export const captures = (text: string, pattern: RegExp): string[] =>
  [...text.matchAll(pattern)].map((match) => match[1] ?? "");

// In order: the two comments, a Java text block, a C++ raw string, a string, a character.
const commentOrLiteral =
  /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|"""[ \t]*\n(?:\\[\s\S]|[^\\])*?(?:"""|\\?$)|\b(?:u8|[uUL])?R"([^\s()\\"]{0,16})\([\s\S]*?(?:\)\1"|$)|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n]){1,6}'/g;

/** For languages with the comments of C. */
export const withoutComments = (text: string): string =>
  text.replace(commentOrLiteral, (found) => (found.startsWith("/") ? " " : found));

export const bareCode = (text: string): string => text.replace(commentOrLiteral, " ");

/** Whether C, C++ or Java source defines a main function. */
export const hasMain = (text: string): boolean =>
  /(?<![.\w])main\s*\([^(){};]*\)[^(){};]{0,200}\{/.test(bareCode(text));
