import { closeSync, constants, fstatSync, openSync, readFileSync } from "node:fs";
import { CourseError } from "../common/errors.ts";
import {
  type DecodedText,
  decodeText,
  isKnownEncoding,
  withLineFeeds,
} from "../common/text/decode.ts";
import { documentKind, looksBinary } from "../common/text/not-text.ts";
import { MIB } from "../common/units.ts";
import { UnreadableFile, unusableSource } from "./errors.ts";
import { sourceLimitMiB, tooLargeForSource } from "./limits.ts";
import { isNotebook } from "./names.ts";
import { looksLikeNotebook, notebookAsPython } from "./notebook/notebook.ts";
import type { ProgramFile } from "./program.ts";

export interface SourceText extends DecodedText {
  /** What was left out of a notebook. */
  guesses?: string[];
}

/** A comment in the first two lines, such as `# coding: latin-1`. The second group is the name. */
const PYTHON_CODING = /^((?:[^\n]*\n)??[ \t\f]*#[^\n]*?coding[:=][ \t]*)([\w.-]+)/;
const PYTHON_CODING_BYTES = 512;
const DOS_END_OF_FILE = "\x1a";

/** Throws UnreadableFile, or a CourseError for a file that is too large or no regular one. */
export function readBytes(
  { name, path }: ProgramFile,
  limitMiB: number = sourceLimitMiB(name),
): Buffer {
  let descriptor: number | undefined;
  try {
    // Opening a named pipe would otherwise wait for ever.
    descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    const stats = fstatSync(descriptor);
    if (!stats.isFile()) throw unusableSource(name, "is not a regular file");
    if (stats.size > limitMiB * MIB) throw unusableSource(name, tooLargeForSource(name));
    return readFileSync(descriptor);
  } catch (error) {
    throw error instanceof CourseError ? error : new UnreadableFile(name, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function declaredCodePage(python: Buffer): string | undefined {
  const start = withLineFeeds(python.toString("latin1", 0, PYTHON_CODING_BYTES));
  const declared = PYTHON_CODING.exec(start)?.[2];
  if (declared === undefined || /^(utf|ascii)/i.test(declared)) return undefined;
  return isKnownEncoding(declared) ? declared : undefined;
}

/** One source file as clean text, or a CourseError that says what it is instead. */
export function readSourceFile(file: ProgramFile, encoding?: string): SourceText {
  const bytes = readBytes(file);
  const kind = documentKind(bytes);
  if (kind) throw unusableSource(file.name, `is ${kind}, not source code`);
  const isPython = /\.py3?$/.test(file.name);
  const decoded = decodeText(bytes, (isPython ? declaredCodePage(bytes) : undefined) ?? encoding);
  if (looksBinary(decoded.text))
    throw unusableSource(file.name, "is a binary file, not source code");
  const text = withLineFeeds(
    decoded.text.endsWith(DOS_END_OF_FILE) ? decoded.text.slice(0, -1) : decoded.text,
  );
  if (isNotebook(file.name) || (isPython && looksLikeNotebook(text)))
    return { ...decoded, ...notebookAsPython(file.name, text) };
  // The text is UTF-8 from here on, and Python would believe the old declaration.
  return { ...decoded, text: isPython ? text.replace(PYTHON_CODING, "$1utf-8") : text };
}

/** For looking into a file while matching. Its faults are reported when its program is read. */
export function peekAtText(file: ProgramFile): string | undefined {
  if (file.packedBytes !== undefined) return undefined;
  try {
    return readSourceFile(file).text;
  } catch (error) {
    if (error instanceof CourseError) return undefined;
    throw error;
  }
}
