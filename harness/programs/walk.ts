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
export const linkFault = "is a symbolic link, and links are not followed";

export function describeEntry(entry: Dirent, name: string, path: string): FoundFile {
  if (entry.isFile()) return { name, path };
  return { name, path, fault: entry.isSymbolicLink() ? linkFault : "is not a regular file" };
}

/** The files below a folder, without clutter. Links and special files are listed with a fault, and never opened. */
export function walkFolder(root: string, maxFiles = walkLimits.files): FoundFile[] | undefined {
  const files: FoundFile[] = [];
  const folders = [{ name: "", path: root, depth: 0 }];
  for (const { name, path, depth } of folders) {
    let entries: Dirent[] = [];
    try {
      if (depth > walkLimits.depth)
        files.push({ name, path, fault: `lies over ${walkLimits.depth} folders deep` });
      else entries = readdirSync(path, { withFileTypes: true });
    } catch (error) {
      files.push({ name: name || ".", path, fault: `cannot be read (${codeOf(error)})` });
    }
    for (const entry of entries.filter((each) => !isClutter(each.name))) {
      const child = {
        name: name ? `${name}/${entry.name}` : entry.name,
        path: join(path, entry.name),
      };
      if (entry.isDirectory()) folders.push({ ...child, depth: depth + 1 });
      else files.push(describeEntry(entry, child.name, child.path));
    }
    if (files.length + folders.length > maxFiles) return undefined;
  }
  return files;
}
