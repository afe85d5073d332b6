import { accessSync, constants, mkdirSync, realpathSync } from "node:fs";
import { homedir } from "node:os";
import { basename, delimiter, join, resolve } from "node:path";
import { isFile } from "./files.ts";

export function isAllowed(path: string, mode: number): boolean {
  try {
    accessSync(path, mode);
    return true;
  } catch {
    return false;
  }
}

/** The first of `names` that is a command here. */
export function findCommand(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  return (
    names
      .flatMap((name) =>
        name.includes("/") ? [resolve(name)] : folders.map((folder) => resolve(folder, name)),
      )
      // ccache poses as the compiler, and needs a cache that a confined build cannot reach.
      .find(
        (path) =>
          isFile(path) &&
          isAllowed(path, constants.X_OK) &&
          basename(realpathSync(path)) !== "ccache",
      )
  );
}

/** The first of the folders that exists or can be made, and can be written to. */
export function firstWritable(...folders: string[]): string | undefined {
  return folders.find((folder) => {
    try {
      mkdirSync(folder, { recursive: true });
      return isAllowed(folder, constants.W_OK);
    } catch {
      return false;
    }
  });
}

/** For what belongs to this machine rather than to a course: the launcher and precompiled headers. */
export function machineCache(): string | undefined {
  const folder = firstWritable(
    join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "casejudge"),
  );
  return folder && realpathSync(folder);
}
