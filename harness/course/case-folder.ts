import { constants, realpathSync } from "node:fs";
import { extname, join } from "node:path";
import { globSync, type Path } from "glob";
import type { Fault } from "../common/errors.ts";
import { isFolder, isWithin, shownPath, statIfPresent } from "../common/files.ts";
import { isAllowed } from "../common/machine.ts";
import { isClutter } from "../programs/names.ts";

const DEEPEST = 16;

export const brokenLink = (path: string): Fault => ({
  file: shownPath(path),
  cause: "is a broken link",
  remedy: "Restore what it points to, or remove it.",
});

function leadsBack(folder: string, parts: string[]): boolean {
  const target = realpathSync(join(folder, ...parts));
  return parts.some((_, depth) =>
    isWithin(target, realpathSync(join(folder, ...parts.slice(0, depth)))),
  );
}

/** The files that may be cases. Whatever may hide more is a fault: a class must never be graded on a part of them. */
export function listCaseFolder(folder: string): { files: string[]; faults: Fault[] } {
  const faults = new Map<string, Fault>();

  function isPassedOver(entry: Path): boolean {
    const [name, path] = [entry.relativePosix(), entry.fullpath()];
    if (name === "") return false;
    if (isClutter(entry.name) || ["driver", "starter"].includes(name) || !isFolder(path))
      return true;
    const parts = name.split("/");
    const refuse = (cause: string, remedy: string): true => {
      faults.set(path, { file: shownPath(path), cause, remedy });
      return true;
    };
    if (!isAllowed(path, constants.R_OK | constants.X_OK))
      return refuse("cannot be read", "Check who may read it.");
    if (parts.length > DEEPEST)
      return refuse(`lies over ${DEEPEST} folders deep`, "Move its cases up.");
    return entry.isSymbolicLink() && leadsBack(folder, parts);
  }

  function isIgnored(entry: Path): boolean {
    if (isClutter(entry.name)) return true;
    if (!entry.isSymbolicLink() || extname(entry.name) || statIfPresent(entry.fullpath()))
      return false;
    faults.set(entry.fullpath(), brokenLink(entry.fullpath()));
    return true;
  }

  const ignore = { ignored: isIgnored, childrenIgnored: isPassedOver };
  const files = globSync("**", {
    cwd: folder,
    nodir: true,
    follow: true,
    posix: true,
    ignore,
  }).sort();
  return { files, faults: [...faults.values()] };
}
