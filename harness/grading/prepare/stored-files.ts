import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { CourseError, codeOf } from "../../common/errors.ts";
import { shownPath } from "../../common/files.ts";
import { hashBytes } from "../../common/hash.ts";
import { holdsSavedText } from "../../course/binary-files.ts";
import { type SavedForm, savedFormOf, writeCleanCopy } from "../../course/case-text.ts";
import type { Problem } from "../../course/course.ts";
import type { Content } from "../../course/listed-case.ts";
import { blobAt } from "../cache/blobs.ts";
import type { Blob } from "../ready.ts";
import type { StoreServices } from "../services.ts";

type FileRules = Pick<Problem, "rawCases" | "encoding" | "judging">;

const ENCODING_REMEDY =
  "Save it as UTF-8, name its code page as `encoding` in course.yaml, " +
  "or set `rawCases: true` to keep its bytes.";

function unlessUnreadable<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!codeOf(error)) throw error;
    throw new CourseError({
      file: shownPath(path),
      cause: `cannot be read (${codeOf(error)})`,
      remedy: "Check that the file may be read.",
    });
  }
}

function formToClean(path: string, rules: FileRules): SavedForm | undefined {
  const { rawCases, encoding, judging } = rules;
  // Where bytes are compared, bytes that are not UTF-8 are taken to be meant.
  const isExact = judging.kind === "compare" && judging.comparison.mode === "exact";
  return rawCases ? undefined : savedFormOf(path, encoding, !isExact);
}

/** A case file as programs see it: itself, or a clean copy in the cache. */
export async function storeCaseFile(
  { cache, scratch, warnings }: StoreServices,
  rules: FileRules,
  path: string,
): Promise<Blob> {
  const form = unlessUnreadable(path, () => formToClean(path, rules));
  if (!form) return unlessUnreadable(path, () => blobAt(path));
  const file = shownPath(path);
  if (form.guess === "unclear") {
    const cause = "is not UTF-8, and its code page is not clear";
    throw new CourseError({ file, cause, remedy: ENCODING_REMEDY });
  }
  if (form.guess) {
    warnings.add(`${file} is not UTF-8, and was read as ${form.encoding}. ${ENCODING_REMEDY}`);
  }
  return scratch.inNewFolder(async (folder) => {
    writeCleanCopy(path, form, join(folder, "clean"));
    return cache.keep(join(folder, "clean"));
  });
}

export async function storeBytes(
  { cache, scratch }: StoreServices,
  bytes: string | Uint8Array,
): Promise<Blob> {
  return (
    cache.find(hashBytes(bytes)) ??
    scratch.inNewFolder(async (folder) => {
      writeFileSync(join(folder, "content"), bytes);
      return cache.keep(join(folder, "content"));
    })
  );
}

/** What a listed case gives or names. Unlike an .in file, a file may well be binary. */
export async function storeContent(
  store: StoreServices,
  rules: FileRules,
  content: Content,
): Promise<Blob> {
  if ("text" in content) return storeBytes(store, content.text);
  if ("base64" in content) return storeBytes(store, Buffer.from(content.base64, "base64"));
  const isText = unlessUnreadable(content.path, () => holdsSavedText(content.path));
  return storeCaseFile(store, { ...rules, rawCases: rules.rawCases || !isText }, content.path);
}
