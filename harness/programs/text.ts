import { closeSync, constants, fstatSync, openSync, readFileSync } from "node:fs";
import { CourseError, codeOf, messageOf } from "../common/errors.ts";
import {
  type DecodedText,
  decodeText,
  isKnownEncoding,
  withLineFeeds,
} from "../common/text/decode.ts";
import { documentKind, looksBinary } from "../common/text/not-text.ts";
import type { ProgramFile } from "./program.ts";

export const sourceLimits = { fileMiB: 4, programMiB: 16, files: 1000 };
export const tooLargeForSource = `is larger than ${sourceLimits.fileMiB} MiB, the limit for a source file`;

const pythonCoding = /^((?:[^\n]*\n)??[ \t\f]*#[^\n]*?coding[:=][ \t]*)([\w.-]+)/;

export const unusableSource = (file: string, cause: string): CourseError =>
  new CourseError({
    file,
    cause,
    remedy: "Hand in the program's source code, saved as plain text.",
  });

function readBytes({ name, path }: ProgramFile): Buffer {
  let descriptor: number | undefined;
  try {
    // Opening a named pipe would otherwise wait for ever.
    descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    const stats = fstatSync(descriptor);
    if (!stats.isFile()) throw unusableSource(name, "is not a regular file");
    if (stats.size > sourceLimits.fileMiB << 20) throw unusableSource(name, tooLargeForSource);
    return readFileSync(descriptor);
  } catch (error) {
    if (error instanceof CourseError) throw error;
    const cause = `cannot be read (${codeOf(error) ?? messageOf(error)})`;
    throw new CourseError({
      file: name,
      cause,
      remedy: "Check that the file exists and may be read.",
    });
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** One source file as clean text, or a CourseError that says what it is instead. */
export function readSourceFile(file: ProgramFile, encoding?: string): DecodedText {
  const bytes = readBytes(file);
  const kind = documentKind(bytes);
  if (kind) throw unusableSource(file.name, `is ${kind}, not source code`);
  const isPython = /\.py3?$/.test(file.name);
  const declared = isPython
    ? pythonCoding.exec(withLineFeeds(bytes.toString("latin1", 0, 512)))?.[2]
    : undefined;
  const isLegacy =
    declared !== undefined && !/^(utf|ascii)/i.test(declared) && isKnownEncoding(declared);
  const decoded = decodeText(bytes, isLegacy ? declared : encoding);
  if (looksBinary(decoded.text))
    throw unusableSource(file.name, "is a binary file, not source code");
  const text = withLineFeeds(
    decoded.text.endsWith("\x1a") ? decoded.text.slice(0, -1) : decoded.text,
  );
  // The text is UTF-8 from here on, and Python would believe the old declaration.
  return { ...decoded, text: isPython ? text.replace(pythonCoding, "$1utf-8") : text };
}

/** For looking into a file while matching. What is wrong with it is said when its program is read. */
export function peekAtSource(file: ProgramFile): string {
  try {
    return readSourceFile(file).text;
  } catch (error) {
    if (error instanceof CourseError) return "";
    throw error;
  }
}
