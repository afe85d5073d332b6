import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { isFolder } from "../../common/files.ts";
import { stemOf } from "../../programs/names.ts";
import { CompileError, type SourceFile } from "../language.ts";
import { javaSyntaxOf } from "./java-syntax.ts";

/** The constant that any class file with a method called main holds. */
const MAIN_CONSTANT = Buffer.from("\x01\x00\x04main", "latin1");

/** javac demands the name of its public class, and under -Xlint that of some class. */
export function requiredFileName(file: SourceFile): string {
  const { types } = javaSyntaxOf(file);
  const stem = stemOf(file.name);
  const namesake =
    types.find(({ isPublic }) => isPublic) ?? types.find(({ name }) => name === stem) ?? types[0];
  return `${namesake?.name ?? stem.replace(/\W/g, "_")}.java`;
}

/** With their packages. A nested class is named as in `Outer$Inner`. */
function classesNamingMain(classFolder: string): string[] {
  if (!isFolder(classFolder)) return [];
  return readdirSync(classFolder, { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".class"))
    .filter((path) => readFileSync(join(classFolder, path)).includes(MAIN_CONSTANT))
    .map((path) => path.slice(0, -".class".length).replaceAll("/", "."))
    .sort();
}

/** The entry file's classes that have a main, with their package, the likeliest first. */
function mainClassesOf(entry: SourceFile): string[] {
  const { types, packageLine } = javaSyntaxOf(entry);
  const withMain = types.filter(({ hasMain }) => hasMain);
  return [
    ...withMain.filter(({ isPublic, name }) => isPublic || name === "Main"),
    ...withMain.filter(({ readsInput }) => readsInput),
    ...withMain,
  ].map(({ name }) => (packageLine ? `${packageLine.name}.${name}` : name));
}

/** The class to start, with its package: the entry file's, if that has a main method. */
export function findMainClass(classFolder: string, entry: SourceFile | undefined): string {
  const candidates = classesNamingMain(classFolder);
  const declared = (entry ? mainClassesOf(entry) : []).flatMap((name) =>
    candidates.filter((candidate) => candidate === name || candidate.startsWith(`${name}$`)),
  );
  const main =
    declared[0] ?? candidates.find((name) => name.split(".").at(-1) === "Main") ?? candidates[0];
  if (main) return main;
  throw new CompileError("No class has a main method. Add: public static void main(String[] args)");
}
