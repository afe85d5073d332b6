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

function isUsableCommand(path: string): boolean {
  if (!isFile(path) || !isAllowed(path, constants.X_OK)) return false;
  // ccache poses as the compiler, and needs a cache that a confined build cannot reach.
  return basename(realpathSync(path)) !== "ccache";
}

/** The first of `names` that is a command here. */
export function findCommand(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  const placesOf = (name: string): string[] =>
    name.includes("/") ? [resolve(name)] : folders.map((folder) => resolve(folder, name));
  return names.flatMap(placesOf).find(isUsableCommand);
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

/** The folder for what belongs to this machine and not to a course, such as the launcher. */
export function machineCache(): string | undefined {
  const folder = firstWritable(
    join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "casejudge"),
  );
  return folder && realpathSync(folder);
}
