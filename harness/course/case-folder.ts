import { constants, realpathSync } from "node:fs";
import { extname, join } from "node:path";
import { globSync, type Path } from "glob";
import type { Fault } from "../common/errors.ts";
import { isFolder, isWithin, shownPath, statIfPresent } from "../common/files.ts";
import { isAllowed } from "../common/machine.ts";
import { isClutter } from "../programs/names.ts";

const DEEPEST = 16;
/** These hold source code, whatever its names. */
const PROGRAM_FOLDERS = ["driver", "starter"];

/** Files and folders, by absolute path, that the problem's settings name for another purpose. */
export type ClaimedPaths = ReadonlySet<string>;

export const brokenLink = (path: string): Fault => ({
  file: shownPath(path),
  cause: "is a broken link",
  remedy: "Restore what it points to, or remove it.",
});

/** Whether the link at `parts` leads to a folder on the way to it, or to one above that. */
function leadsBack(folder: string, parts: string[]): boolean {
  const target = realpathSync(join(folder, ...parts));
  return parts.some((_, depth) =>
    isWithin(target, realpathSync(join(folder, ...parts.slice(0, depth)))),
  );
}

/**
 * The files that may be cases, by their paths from `folder`. Whatever may hide more of them is a
 * fault, since a class must never be graded on only some of the cases.
 */
export function listCaseFolder(
  folder: string,
  claimed: ClaimedPaths = new Set(),
): { files: string[]; faults: Fault[] } {
  const faults = new Map<string, Fault>();

  function skipsFolder(entry: Path): boolean {
    const [name, path] = [entry.relativePosix(), entry.fullpath()];
    if (name === "") return false;
    if (isClutter(entry.name) || PROGRAM_FOLDERS.includes(name) || claimed.has(path)) return true;
    if (!isFolder(path)) return true;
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

  function skipsFile(entry: Path): boolean {
    if (isClutter(entry.name) || claimed.has(entry.fullpath())) return true;
    // A broken link with no ending may have been a folder of cases.
    if (!entry.isSymbolicLink() || extname(entry.name) || statIfPresent(entry.fullpath()))
      return false;
    faults.set(entry.fullpath(), brokenLink(entry.fullpath()));
    return true;
  }

  const ignore = { ignored: skipsFile, childrenIgnored: skipsFolder };
  const files = globSync("**", {
    cwd: folder,
    nodir: true,
    follow: true,
    posix: true,
    ignore,
  }).sort();
  return { files, faults: [...faults.values()] };
}
