import { readdirSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { codeOf } from "../../common/errors.ts";
import { isFolder, isWithin, shownPath, statIfPresent } from "../../common/files.ts";
import { byCodeUnits } from "../../common/order.ts";
import { isClutter } from "../../programs/names.ts";
import { packageError } from "./faults.ts";
import type { PackageContext } from "./types.ts";

export interface FolderEntry {
  name: string;
  path: string;
  isFolder: boolean;
}

const VALID_NAME = /^\w[\w.+-]*$/;

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort(byCodeUnits);
  } catch (error) {
    throw packageError(
      folder,
      `cannot be read (${codeOf(error)})`,
      "Check that the folder may be read.",
    );
  }
}

/** The real path of each folder from `root` down to `folder`. A link to any of them is a loop. */
const realFoldersAbove = (folder: string, root: string): string[] =>
  folder.length > root.length
    ? [realpathSync(folder), ...realFoldersAbove(dirname(folder), root)]
    : [];

/**
 * What a folder holds, as the format sees it: badly named files do not exist, and links must stay
 * inside the package.
 */
export function entriesOf(folder: string, context: PackageContext): FolderEntry[] {
  if (!isFolder(folder)) return [];
  const root = realpathSync(context.folder);
  const above = realFoldersAbove(folder, context.folder);
  return namesIn(folder).flatMap((name) => {
    const path = join(folder, name);
    if (isClutter(name)) return [];
    if (!VALID_NAME.test(name)) {
      context.warnings.push(
        `${shownPath(path)} is ignored: ` +
          'names in a package hold only a-z, A-Z, 0-9, "_", "." and "-".',
      );
      return [];
    }
    const stats = statIfPresent(path);
    if (!stats?.isFile() && !stats?.isDirectory())
      throw packageError(
        path,
        "is a broken link, or not a regular file",
        "Put the file itself in its place.",
      );
    const target = realpathSync(path);
    if (!isWithin(root, target))
      throw packageError(path, "links to outside the package", "Put a copy in its place.");
    if (above.some((ancestor) => isWithin(target, ancestor)))
      throw packageError(path, "links to a folder that holds it", "Remove the link.");
    return [{ name, path, isFolder: stats.isDirectory() }];
  });
}

/** Every file below a folder, named by its path from there. */
export const filesBelow = (folder: string, context: PackageContext): FolderEntry[] =>
  entriesOf(folder, context).flatMap((entry) =>
    entry.isFolder
      ? filesBelow(entry.path, context).map((file) => ({
          ...file,
          name: `${entry.name}/${file.name}`,
        }))
      : [entry],
  );
