import { posix } from "node:path";
import type { ProgramFile } from "./program.ts";

/** Canvas adds a number to a name that was uploaded before and, after seven of them, a UUID. */
const UUID = "-[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}";
const UPLOAD_MARK = String.raw`${UUID}|-\d{1,2}`;
const COPY_WORD = String.raw`[ _-]+(copy|kopie|copie|copia|副本|複製|コピー)( \d+)?`;
const COPY_MARK = new RegExp(String.raw`(\s*\(\d+\)|${UPLOAD_MARK}| \d|${COPY_WORD})$`, "i");

/** A name, then the same with one more copy mark gone each time: "sum (1)-2", "sum (1)", "sum". */
export function withFewerCopyMarks(stem: string): string[] {
  const shorter = stem.replace(COPY_MARK, "");
  return shorter === stem || shorter === "" ? [stem] : [stem, ...withFewerCopyMarks(shorter)];
}

/** A file's own name, then those that it may have had. A mark may come before several endings. */
export function earlierNames(baseName: string): string[] {
  const lastDot = baseName.length - posix.extname(baseName).length;
  const firstDot = baseName.indexOf(".", 1);
  const cuts = firstDot > 0 ? [lastDot, firstDot] : [lastDot];
  const names = cuts.flatMap((cut) =>
    withFewerCopyMarks(baseName.slice(0, cut)).map((stem) => stem + baseName.slice(cut)),
  );
  return [...new Set(names)];
}

export const withoutUuid = (stem: string): string => stem.replace(new RegExp(`${UUID}$`), "");

/** The path that a student uploaded: hw.zip/sum.py for hw-2.zip/sum.py. */
export const withoutUploadMark = (name: string): string =>
  name.replace(new RegExp(String.raw`^([^/]*?)(?:${UPLOAD_MARK})(?=(\.\w+)*(/|$))`), "$1");

/** The last of several uploads of one file. Undefined if the files are anything else. */
export function lastUpload<File extends Pick<ProgramFile, "name" | "upload">>(
  files: File[],
): File | undefined {
  const uploads = files.map(({ upload }) => upload ?? 0);
  const isOneFile = new Set(files.map(({ name }) => withoutUploadMark(name))).size === 1;
  const isOrdered = !uploads.includes(0) && new Set(uploads).size === uploads.length;
  return isOneFile && isOrdered ? files[uploads.indexOf(Math.max(...uploads))] : undefined;
}
