import { constants, mkdirSync } from "node:fs";
import { join } from "node:path";
import type { Entry } from "yauzl";
import { readRange } from "../../common/chunks.ts";
import { CourseError, codeOf, messageOf } from "../../common/errors.ts";
import { shownPath, statIfPresent } from "../../common/files.ts";
import { hashFile } from "../../common/hash.ts";
import { memoised } from "../../common/memo.ts";
import { iconv } from "../../common/text/code-pages.ts";
import { documentKind } from "../../common/text/not-text.ts";
import { MIB } from "../../common/units.ts";
import { isClutter } from "../../programs/names.ts";
import { LINK_FAULT } from "../../programs/walk.ts";
import { intakeLimits } from "../limits.ts";
import type { Item } from "../types.ts";
import { extract, type Packed } from "./extract.ts";
import { codePageOfNames, partsOf, unicodeNameOf } from "./names.ts";
import { type OpenZip, openZipFile } from "./reader.ts";

/** Its message is the rest of a sentence that starts with the file's name. */
export class UnusableFile extends Error {}

/** The judge may not read the zip, which may well be sound. */
export class UnreadableZip extends UnusableFile {}

export interface UnpackOptions {
  cacheDir: string;
  encoding?: string | undefined;
}

export interface Archive {
  items: Item[];
  close(): void;
}

interface ListedEntry extends Packed {
  name: string | Buffer;
  fault: string | undefined;
}

const LONGEST_NAME = 4096;
const NAMES_BYTES = 64 * MIB;
const SIGNATURE_BYTES = 2048;
/** RAR, 7z and gzip. */
const OTHER_ARCHIVE = /^(Rar!|7z|.\x8b)/s;

function isLink({ externalFileAttributes }: Entry): boolean {
  const unixMode = externalFileAttributes >>> 16;
  return (unixMode & constants.S_IFMT) === constants.S_IFLNK;
}

function faultOf(entry: Entry): string | undefined {
  if (isLink(entry)) return LINK_FAULT;
  if (entry.isEncrypted()) return "is protected by a password";
  return entry.canDecodeFileData() ? undefined : "is compressed by a method other than Deflate";
}

async function listEntries({ zip }: OpenZip): Promise<ListedEntry[]> {
  if (zip.entryCount > intakeLimits.entries)
    throw new UnusableFile(`has over ${intakeLimits.entries} entries`);
  const listed: ListedEntry[] = [];
  let nameBytes = 0;
  for await (const entry of zip.eachEntry()) {
    const name = unicodeNameOf(entry);
    if (typeof name === "string" && partsOf(name).some(isClutter)) continue;
    nameBytes += name.length;
    if (name.length > LONGEST_NAME || nameBytes > NAMES_BYTES)
      throw new UnusableFile("has names that are too long");
    const {
      compressedSize,
      uncompressedSize,
      compressionMethod,
      crc32,
      relativeOffsetOfLocalHeader,
    } = entry;
    const fault = faultOf(entry);
    listed.push({
      name,
      fault,
      compressedSize,
      uncompressedSize,
      compressionMethod,
      crc32,
      relativeOffsetOfLocalHeader,
    });
  }
  return listed;
}

function whyNotOpened(path: string, error: unknown): UnusableFile {
  if (error instanceof UnusableFile) return error;
  if ((error as NodeJS.ErrnoException).syscall)
    return new UnreadableZip(`cannot be read (${codeOf(error)})`);
  const start = readRange(path, 0, SIGNATURE_BYTES);
  if (start.length === 0) return new UnusableFile("is empty");
  if (start.toString("latin1", 0, 2) === "PK")
    return new UnusableFile("is a damaged or incomplete zip");
  const kind = documentKind(start);
  if (!kind) return new UnusableFile("is not a zip");
  return new UnusableFile(
    OTHER_ARCHIVE.test(start.toString("latin1")) ? `is ${kind}` : `is ${kind}, not a zip`,
  );
}

/** A file is saved under its number, so that no name in a zip decides where it is written. */
function fileItem(
  source: OpenZip,
  entry: ListedEntry,
  name: string,
  folder: string,
  number: number,
): Item {
  if (entry.fault) return { kind: "unusable", name, fault: entry.fault };
  const path = join(folder, String(number));
  async function save(): Promise<string> {
    try {
      if (statIfPresent(path)?.size === entry.uncompressedSize) return path;
      mkdirSync(folder, { recursive: true });
      await extract(source, entry, path);
      return path;
    } catch (error) {
      if (!(error as NodeJS.ErrnoException).syscall)
        throw new UnusableFile("is damaged inside its zip");
      // A full disk is not the student's fault.
      const cause = `the download cannot be unpacked here: ${messageOf(error)}`;
      throw new CourseError({
        file: shownPath(folder),
        cause,
        remedy: "Free some space, or let it be written to.",
      });
    }
  }
  return { kind: "file", name, path, size: () => entry.uncompressedSize, save };
}

interface PlacedEntry {
  parts: string[];
  /** Left out for the entry of a folder. */
  item?: ((name: string) => Item) | undefined;
}

/** Folders are worked out only when they are listed, so depth costs nothing until it is walked. */
function itemsAt(depth: number, entries: PlacedEntry[]): Item[] {
  const files: Item[] = [];
  const folders = new Map<string, PlacedEntry[]>();
  for (const entry of entries) {
    const name = entry.parts[depth];
    if (name === undefined || isClutter(name)) continue;
    if (entry.item && entry.parts.length === depth + 1) files.push(entry.item(name));
    else memoised(folders, name, () => []).push(entry);
  }
  const asFolder = ([name, inside]: [string, PlacedEntry[]]): Item => ({
    kind: "folder",
    name,
    list: () => itemsAt(depth + 1, inside),
  });
  return [...files, ...[...folders].map(asFolder)];
}

/** Lists a zip without unpacking anything. Throws UnusableFile. */
export async function openArchive(
  path: string,
  { cacheDir, encoding }: UnpackOptions,
): Promise<Archive> {
  let opened: OpenZip | undefined;
  try {
    const source = await openZipFile(path);
    opened = source;
    const listed = await listEntries(source);
    const folder = join(cacheDir, "unpacked", hashFile(path));
    const legacy = listed.flatMap(({ name }) => (typeof name === "string" ? [] : [name]));
    const codePage = encoding ?? (legacy.length > 0 ? codePageOfNames(legacy) : "utf-8");
    const placed = listed.map((entry, number): PlacedEntry => {
      const name =
        typeof entry.name === "string" ? entry.name : iconv().decode(entry.name, codePage);
      const item = (base: string): Item => fileItem(source, entry, base, folder, number);
      return { parts: partsOf(name), item: /[\\/]$/.test(name) ? undefined : item };
    });
    return { items: itemsAt(0, placed), close: source.close };
  } catch (error) {
    opened?.close();
    throw whyNotOpened(path, error);
  }
}
