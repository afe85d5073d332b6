// Tells from a file's path which case it belongs to. Paths start from the problem's folder.

import { posix } from "node:path";

export interface CaseRole {
  /** Of the case. */
  name: string;
  isInput: boolean;
}

/** 1.in, 1.out, 1.ans.txt */
const BY_ENDING = /^(.*[^/])\.(in|out|ans)(?:\.txt)?$/is;
/** input1.txt, out_a.txt, big/input.txt */
const BY_PREFIX = /^((?:.*\/)?)(input|output|in|out)(?:[-_. ]([^/]+)|(\d[^/]*))?\.txt$/is;
/** input/1.txt, outputs/1 */
const BY_FOLDER = /^((?:.*\/)?)(input|output)s?\/(.+)$/is;
/** I.1 and O.1, as the USA Computing Olympiad names them. */
const BY_LETTER = /^((?:.*\/)?)([io])\.(\d+)$/is;
/** 01 and 01.a, as Polygon names them. */
const BY_NUMBER = /^((?:.*\/)?\d+)(\.a)?$/is;
/** Polygon keeps the tests of its own tools under the same names as cases. */
const TOOL_TESTS = /(^|\/)(checker|validator)-tests\//;

const namesInput = (word: string): boolean => /^i/i.test(word);

function roleByName(path: string): CaseRole | undefined {
  const [, stem, ending = ""] = BY_ENDING.exec(path) ?? [];
  if (stem) return { name: stem, isInput: namesInput(ending) };
  const [, folder = "", prefix, label, number] = BY_PREFIX.exec(path) ?? BY_LETTER.exec(path) ?? [];
  if (!prefix) return undefined;
  const name = (folder + (label ?? number ?? "")).replace(/\/$/, "");
  return { name: name || "input", isInput: namesInput(prefix) };
}

/** `sides` are the folders such as "a/input" that exist. One alone is an ordinary folder. */
function roleByFolder(path: string, sides: Set<string | undefined>): CaseRole | undefined {
  const [, parent = "", side = "", rest] = BY_FOLDER.exec(path) ?? [];
  const hasBothSides = ["input", "output"].every((name) => sides.has(parent.toLowerCase() + name));
  if (!rest || !hasBothSides || /readme|\.md$/i.test(rest)) return undefined;
  const named = roleByName(rest);
  return {
    name: parent + (named?.name ?? rest.replace(/\.(txt|dat)$/i, "")),
    isInput: named?.isInput ?? namesInput(side),
  };
}

/** A bare number is an input only in one of `folders`, which hold answers such as 01.a. */
function roleByNumber(path: string, folders: Set<string>): CaseRole | undefined {
  const [, name, answerEnding] = BY_NUMBER.exec(path) ?? [];
  return name && folders.has(posix.dirname(path)) ? { name, isInput: !answerEnding } : undefined;
}

/** The role of each of `paths` that is the input or the answer of a case. */
export function caseRoles(paths: string[]): Map<string, CaseRole> {
  const sides = new Set(
    paths.map((path) => BY_FOLDER.exec(path)?.slice(1, 3).join("").toLowerCase()),
  );
  const numberedAnswers = paths.filter(
    (path) => BY_NUMBER.exec(path)?.[2] && !TOOL_TESTS.test(path),
  );
  const numberedFolders = new Set(numberedAnswers.map((path) => posix.dirname(path)));
  const roles = new Map<string, CaseRole>();
  for (const path of paths) {
    const role =
      roleByFolder(path, sides) ?? roleByName(path) ?? roleByNumber(path, numberedFolders);
    if (role) roles.set(path, role);
  }
  return roles;
}
