import { StringDecoder } from "node:string_decoder";
import { readRange } from "../common/chunks.ts";
import type { ProgramSource } from "../programs/program.ts";
import type { Excerpt, SubmissionResult } from "../record/schema.ts";

const FILE_BYTES = 2048;
const SOURCE_LENGTH = 65_536;

const wholeCharacters = (text: string): string =>
  text.replace(/^[\udc00-\udfff]|[\ud800-\udbff]$/g, "");

// Copied, since a slice would keep the whole of a long string alive.
const detached = (text: string): string => Buffer.from(wholeCharacters(text)).toString();

export const startOf = (text: string, length: number): Excerpt =>
  text.length <= length ? { text } : { text: detached(text.slice(0, length)), cut: true };

/** For stderr, where the exception comes last. */
export function bothEndsOf(text: string, length: number): Excerpt {
  if (text.length <= length) return { text };
  const start = wholeCharacters(text.slice(0, length / 2));
  const end = wholeCharacters(text.slice(-length / 2));
  return { text: detached(`${start}\n…\n${end}`), cut: true };
}

export function startOfFile(path: string): Excerpt {
  const bytes = readRange(path, 0, FILE_BYTES + 1);
  if (bytes.length <= FILE_BYTES) return { text: bytes.toString() };
  return { text: new StringDecoder().write(bytes.subarray(0, FILE_BYTES)), cut: true };
}

export function sourceExcerpts({ files }: ProgramSource): NonNullable<SubmissionResult["sources"]> {
  let room = SOURCE_LENGTH;
  return files.map(({ name, text }) => {
    const excerpt = startOf(text, room);
    room -= excerpt.text.length;
    return { name, ...excerpt };
  });
}
