import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { codeOf } from "../common/errors.ts";
import { isWithin } from "../common/files.ts";
import { CompileError, type SourceFile } from "./language.ts";

/** The errors that a file's name causes, rather than the machine. */
const BAD_NAME_CODES = ["ENAMETOOLONG", "EEXIST", "EISDIR", "ENOTDIR", "ERR_INVALID_ARG_VALUE"];

export function writeSource(folder: string, files: SourceFile[]): void {
  for (const { name, text } of files) {
    const path = join(folder, name);
    const badNameError = (): CompileError =>
      new CompileError(`The file name ${JSON.stringify(name)} cannot be used. Rename it.`);
    if (!isWithin(folder, path)) throw badNameError();
    try {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
    } catch (error) {
      throw BAD_NAME_CODES.includes(codeOf(error) ?? "") ? badNameError() : error;
    }
  }
}
