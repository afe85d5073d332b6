import { readdirSync } from "node:fs";
import { join } from "node:path";
import { codeOf } from "../common/errors.ts";
import { statIfPresent } from "../common/files.ts";
import { endingOf, isClutter } from "../programs/names.ts";
import { faultOfEntry } from "../programs/walk.ts";
import type { Item } from "./types.ts";

export const isZip = (item: Item): boolean =>
  item.kind !== "folder" && endingOf(item.name) === ".zip";

/** A folder, or a zip that stands for one. */
export const isContainer = (item: Item): boolean => item.kind === "folder" || isZip(item);

export const withoutZipEnding = (name: string): string => name.replace(/\.zip$/i, "");

/** What lies in a folder, without clutter and the `excluded` paths. Links are never followed. */
export function itemsOnDisk(folder: string, excluded: ReadonlySet<string>): Item[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).flatMap((entry): Item[] => {
      // macOS stores an accented letter as two characters.
      const name = entry.name.normalize("NFC");
      const path = join(folder, entry.name);
      if (isClutter(name) || excluded.has(path)) return [];
      if (entry.isDirectory())
        return [{ kind: "folder", name, list: () => itemsOnDisk(path, excluded) }];
      const fault = faultOfEntry(entry);
      if (fault) return [{ kind: "unusable", name, fault }];
      return [
        {
          kind: "file",
          name,
          path,
          size: () => statIfPresent(path)?.size ?? 0,
          save: async () => path,
        },
      ];
    });
  } catch (error) {
    return [
      {
        kind: "unusable",
        name: ".",
        fault: `cannot be read (${codeOf(error)})`,
        isUnreadable: true,
      },
    ];
  }
}
