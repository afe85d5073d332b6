import { join } from "node:path";
import { readRange } from "../common/chunks.ts";
import { isFile } from "../common/files.ts";
import { CompileError } from "./language.ts";

const ELF_MAGIC = Buffer.from("\x7fELF", "latin1");
/** Offsets in an ELF header, and the types of file that can be started. */
const ELF = { type: 16, machine: 18, headerBytes: 52, startableTypes: [2, 3] };
/** As much of a script's first line as the kernel reads. */
const HEAD_BYTES = 256;

const headOf = (path: string): Buffer => readRange(path, 0, HEAD_BYTES);

export const isScript = (path: string): boolean => headOf(path).toString("latin1", 0, 2) === "#!";

export function isNative(path: string): boolean {
  if (!isFile(path)) return false;
  const head = headOf(path);
  // Other systems have other formats, and are left to refuse a file themselves.
  if (process.platform !== "linux") return true;
  if (head.length < ELF.headerBytes || !head.subarray(0, 4).equals(ELF_MAGIC)) return false;
  const ownMachine = headOf(process.execPath).readUInt16LE(ELF.machine);
  return (
    ELF.startableTypes.includes(head.readUInt16LE(ELF.type)) &&
    head.readUInt16LE(ELF.machine) === ownMachine
  );
}

/** Why the file that a build was to make cannot be started. Call it after `keepPlainFiles`. */
function whyNotStartable(path: string): string | undefined {
  if (!isFile(path)) return "made no plain file of that name";
  const interpreter = headOf(path)
    .toString()
    .match(/^#![ \t]*([^ \t\n]*)/)?.[1];
  if (interpreter === undefined)
    return isNative(path) ? undefined : "left a file that is no program for this machine";
  if (interpreter.startsWith("/") && isFile(interpreter)) return undefined;
  return `left a script for ${JSON.stringify(interpreter)}, which the grader does not have`;
}

/** Throws CompileError. Otherwise the failure to start it would be taken for the judge's. */
export function requireStartable(folder: string, program: string, output: string): void {
  const reason = whyNotStartable(join(folder, program));
  if (reason) throw new CompileError(`The build must make ${program}, but ${reason}.`, output);
}
