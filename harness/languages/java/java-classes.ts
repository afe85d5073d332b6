import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { isFolder } from "../../common/files.ts";
import { bareCode } from "../../programs/companions/search.ts";
import { stemOf } from "../../programs/names.ts";
import { CompileError, type SourceFile } from "../language.ts";

export const MAIN_METHOD = /\bvoid\s+main\s*\(/;

const DECLARATION_OR_BRACE =
  /[{};]|\bpublic\b|\b(?:class|interface|enum|record)\s+([\p{L}\p{N}_$]+)/gu;

interface TopLevelType {
  name: string;
  isPublic: boolean;
  hasMain: boolean;
}

function topLevelTypes(text: string): TopLevelType[] {
  const code = bareCode(text);
  const found: { name: string; isPublic: boolean; start: number }[] = [];
  let [depth, isPublic] = [0, false];
  for (const { 0: token, 1: name, index } of code.matchAll(DECLARATION_OR_BRACE)) {
    if (token === "{") depth++;
    else if (token === "}") depth--;
    else if (depth === 0) {
      if (name) found.push({ name, isPublic, start: index });
      isPublic = token === "public";
    }
  }
  return found.map((type, index) => ({
    ...type,
    hasMain: MAIN_METHOD.test(code.slice(type.start, found[index + 1]?.start)),
  }));
}

export const requiredFileName = ({ name, text }: SourceFile): string =>
  `${topLevelTypes(text).find((type) => type.isPublic)?.name ?? stemOf(name).replace(/\W/g, "_")}.java`;

/** The constant that any class file with a method called main holds. */
const MAIN_CONSTANT = Buffer.from("\x01\x00\x04main", "latin1");

/** The class to start, with its package: the entry file's, if that has a main method. */
export function findMainClass(classFolder: string, entry: SourceFile | undefined): string {
  const candidates = (
    isFolder(classFolder) ? readdirSync(classFolder, { recursive: true, encoding: "utf8" }) : []
  )
    .filter(
      (path) =>
        path.endsWith(".class") && readFileSync(join(classFolder, path)).includes(MAIN_CONSTANT),
    )
    .map((path) => path.slice(0, -".class".length).replaceAll("/", "."))
    .sort();
  const declared = topLevelTypes(entry?.text ?? "").filter((type) => type.hasMain);
  const preferred = [
    ...declared.filter((type) => type.isPublic || type.name === "Main"),
    ...declared,
    { name: "Main" },
  ];
  const named = preferred.flatMap(({ name }) =>
    candidates.filter((candidate) => candidate.split(".").at(-1) === name),
  );
  const main = named[0] ?? candidates[0];
  if (!main)
    throw new CompileError(
      "No class has a main method. Add: public static void main(String[] args)",
    );
  return main;
}
