import { type Dirent, readdirSync } from "node:fs";
import { join } from "node:path";
import { codeOf } from "../common/errors.ts";
import { isClutter } from "./names.ts";
import type { ProgramFile } from "./program.ts";

export interface FoundFile extends ProgramFile {
  /** Why `path` must not be read, as the rest of a sentence that starts with the name. */
  fault?: string;
}

export const walkLimits = { files: 10_000, depth: 32 };
export const LINK_FAULT = "is a symbolic link, and links are not followed";

export function faultOfEntry(entry: Dirent): string | undefined {
  if (entry.isFile()) return undefined;
  return entry.isSymbolicLink() ? LINK_FAULT : "is not a regular file";
}

/**
 * What lies below a folder, without clutter and the `skipped` paths, or undefined if that is too
 * much. Links and special files are listed with a fault, and never opened.
 */
export function listFolder(
  root: string,
  { maxFiles = walkLimits.files, skipped = new Set<string>() } = {},
): { files: FoundFile[]; emptyFolders: string[] } | undefined {
  const files: FoundFile[] = [];
  const emptyFolders: string[] = [];
  const folders = [{ name: "", path: root, depth: 0 }];
  for (const { name, path, depth } of folders) {
    if (depth > walkLimits.depth) {
      files.push({ name, path, fault: `lies over ${walkLimits.depth} folders deep` });
      continue;
    }
    let entries: Dirent[] = [];
    try {
      entries = readdirSync(path, { withFileTypes: true }).filter(
        (entry) => !isClutter(entry.name) && !skipped.has(join(path, entry.name)),
      );
      if (entries.length === 0 && name) emptyFolders.push(name);
    } catch (error) {
      files.push({ name: name || ".", path, fault: `cannot be read (${codeOf(error)})` });
    }
    for (const entry of entries) {
      const child = {
        name: name ? `${name}/${entry.name}` : entry.name,
        path: join(path, entry.name),
      };
      const fault = faultOfEntry(entry);
      if (entry.isDirectory()) folders.push({ ...child, depth: depth + 1 });
      else files.push(fault ? { ...child, fault } : child);
    }
    if (files.length + folders.length > maxFiles) return undefined;
  }
  return { files, emptyFolders };
}

export const walkFolder = (root: string, maxFiles = walkLimits.files): FoundFile[] | undefined =>
  listFolder(root, { maxFiles })?.files;
