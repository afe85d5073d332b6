import { basename, dirname, relative, resolve, sep } from "node:path";
import { CourseError } from "../common/errors.ts";
import { isFolder, isWithin, shownPath, statIfPresent } from "../common/files.ts";
import { doubtAbout } from "../common/text/decode.ts";
import { asProgram, withCompanions } from "./companions/index.ts";
import { withoutComments } from "./companions/search.ts";
import { treeOnDisk } from "./companions/tree.ts";
import { programInFolder } from "./folder.ts";
import { nameKey, stemOf, withRealEnding } from "./names.ts";
import type { ProgramFile, ProgramFiles, ProgramSource, SourceEndings } from "./program.ts";
import { readSourceFile, sourceLimits, unusableSource } from "./text.ts";
import { walkFolder, walkLimits } from "./walk.ts";

/** The program in a folder, or a file with its companions. These lie beside or below it, or anywhere under `root`. */
export function findProgram(
  path: string,
  endings: SourceEndings,
  options: { root?: string } = {},
): ProgramFiles {
  const target = resolve(path);
  const refuse = (cause: string, remedy: string): CourseError =>
    new CourseError({ file: shownPath(target), cause, remedy });
  if (!statIfPresent(target))
    throw refuse("does not exist", "Give the path of a source file or of a folder.");
  const home = isFolder(target) ? target : dirname(target);
  const root = options.root && isWithin(resolve(options.root), home) ? resolve(options.root) : home;
  const named = (file: string): ProgramFile => ({
    name: withRealEnding(relative(root, file).replaceAll(sep, "/"), endings),
    path: file,
  });
  const tree = treeOnDisk(root, endings);
  if (home !== target) return asProgram(withCompanions(named(target), tree), named(target));

  const files = walkFolder(target)?.filter((file) => !file.fault);
  if (!files)
    throw refuse(
      `holds over ${walkLimits.files} files`,
      "Name the file that the program starts from.",
    );
  const isNamesake = ({ name }: ProgramFile): boolean =>
    nameKey(stemOf(name)) === nameKey(basename(target));
  const found = programInFolder(
    files.map((file) => named(file.path)),
    { endings, tree, isNamesake },
  );
  if ("files" in found) return asProgram(found.files, found.entry);
  if (found.choices.length === 0)
    throw refuse("holds no source file", `Use one of: ${[...endings.keys()].join(" ")}`);
  const choices = found.choices.map(({ name }) => name).join(", ");
  throw refuse(
    `holds several programs: ${choices}`,
    'Name the file to start from "main", or remove the others.',
  );
}

/** Reads a program as clean text. A CourseError says why it is none. */
export function readProgram({ files, entry }: ProgramFiles, encoding?: string): ProgramSource {
  const title = entry ?? files[0]?.name ?? "The program";
  if (files.length > sourceLimits.files)
    throw unusableSource(title, `has over ${sourceLimits.files} source files`);
  let size = 0;
  let doubt: string | undefined;
  const texts = files.map((file) => {
    const decoded = readSourceFile(file, encoding);
    const { text } = decoded;
    const guess = doubtAbout(file.name, decoded, encoding);
    if (guess && /\P{ASCII}/u.test(withoutComments(text))) doubt ??= guess;
    size += Buffer.byteLength(text);
    if (size > sourceLimits.programMiB << 20) {
      throw unusableSource(title, `has over ${sourceLimits.programMiB} MiB of source code`);
    }
    return { name: file.name, text };
  });
  const needed = texts.filter(({ name }) => entry === undefined || name === entry);
  if (needed.every(({ text }) => text.trim() === "")) throw unusableSource(title, "is empty");
  return { files: texts, ...(entry !== undefined && { entry }), ...(doubt && { doubt }) };
}
