import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { globSync } from "glob";
import { CourseError, codeOf } from "../common/errors.ts";
import { shownPath } from "../common/files.ts";
import { naturally } from "../common/order.ts";
import { packagePath } from "../common/package.ts";

/** Path in the course, with "/" -> content. */
export type NewFiles = Map<string, Buffer | string>;

/** The files of a folder that ships with casejudge. Copying would keep a read-only mode. */
export function packagedFiles(
  folder: string,
  pattern: string | string[],
  ignore: string[] = [],
): NewFiles {
  const cwd = packagePath(folder);
  const names = globSync(pattern, { cwd, nodir: true, posix: true, ignore }).sort(naturally);
  if (names.length === 0) {
    throw new CourseError({
      file: cwd,
      cause: "lacks the files to start from",
      remedy: "Install casejudge again.",
    });
  }
  return new Map(names.map((name) => [name, readFileSync(join(cwd, name))]));
}

/** Writes all of the files or none, and never over one that exists. */
export function writeNewFiles(root: string, files: NewFiles): void {
  const made: string[] = [];
  try {
    for (const [name, content] of files) {
      const path = join(root, name);
      const folder = mkdirSync(dirname(path), { recursive: true });
      if (folder) made.push(folder);
      writeFileSync(path, content, { flag: "wx" });
      made.push(path);
    }
  } catch (error) {
    for (const path of made) rmSync(path, { recursive: true, force: true });
    throw new CourseError({
      file: shownPath((error as NodeJS.ErrnoException).path ?? root),
      cause: `cannot be created (${codeOf(error)}), so nothing was written`,
      remedy: "Choose a folder that you may write to, with no file in the way.",
    });
  }
}
