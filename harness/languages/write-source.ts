import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { codeOf } from "../common/errors.ts";
import { isWithin } from "../common/files.ts";
import { CompileError, type SourceFile } from "./language.ts";

const NAME_FAULTS = ["ENAMETOOLONG", "EEXIST", "EISDIR", "ENOTDIR", "ERR_INVALID_ARG_VALUE"];

export function writeSource(folder: string, files: SourceFile[]): void {
  for (const { name, text } of files) {
    const path = join(folder, name);
    const unusable = (): CompileError =>
      new CompileError(`The file name ${JSON.stringify(name)} cannot be used. Rename it.`);
    if (!isWithin(folder, path)) throw unusable();
    try {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
    } catch (error) {
      throw NAME_FAULTS.includes(codeOf(error) ?? "") ? unusable() : error;
    }
  }
}
