import { doubtAbout } from "../common/text/decode.ts";
import { MIB } from "../common/units.ts";
import { withoutComments } from "../syntax/comments.ts";
import { unusableSource } from "./errors.ts";
import { dataLimits, sourceLimits } from "./limits.ts";
import { nameAsBuilt } from "./names.ts";
import type { ProgramFiles, ProgramSource } from "./program.ts";
import { readBytes, readSourceFile } from "./text.ts";

/** An empty file that makes its folder exist. */
const PLACEHOLDER = ".keep";
const EMPTY_SOURCE = "/* All of the code is in headers. */\n";

/**
 * Reads a program as clean text. Throws UnreadableFile if the judge cannot read it, and any other
 * CourseError if it is no usable source.
 */
export function readProgram(program: ProgramFiles, encoding?: string): ProgramSource {
  const title = program.entry ?? program.files[0]?.name ?? "The program";
  if (program.files.length > sourceLimits.files)
    throw unusableSource(title, `has over ${sourceLimits.files} source files`);
  const files: ProgramSource["files"] = [];
  const guesses = [...(program.guesses ?? [])];
  let bytes = 0;
  let doubt: string | undefined;
  for (const file of program.files) {
    const decoded = readSourceFile(file, encoding);
    const source = { name: nameAsBuilt(file.name), text: decoded.text };
    files.push(source);
    guesses.push(...(decoded.guesses ?? []));
    const encodingDoubt = doubtAbout(file.name, decoded, encoding);
    if (encodingDoubt && /\P{ASCII}/u.test(withoutComments(source))) doubt ??= encodingDoubt;
    bytes += Buffer.byteLength(source.text);
    if (bytes > sourceLimits.programMiB * MIB)
      throw unusableSource(title, `has over ${sourceLimits.programMiB} MiB of source code`);
  }
  const entry = program.entry && nameAsBuilt(program.entry);
  const needed = files.filter(({ name }) => entry === undefined || name === entry);
  if (needed.every(({ text }) => text.trim() === "")) throw unusableSource(title, "is empty");

  if (program.emptySource) files.push({ name: program.emptySource, text: EMPTY_SOURCE });
  for (const folder of program.emptyFolders ?? [])
    files.push({ name: `${folder}/${PLACEHOLDER}`, text: "" });
  const dataFiles = program.dataFiles?.map((file) => ({
    name: file.name,
    base64: readBytes(file, dataLimits.totalMiB).toString("base64"),
  }));
  return {
    files,
    ...(entry !== undefined && { entry }),
    ...(doubt && { doubt }),
    ...(dataFiles && { dataFiles }),
    ...(guesses.length > 0 && { guesses }),
  };
}
