import { posix } from "node:path";
import { endingOf, isHeader, stemOf } from "../names.ts";
import { captures, type Finder, firstFound, hasMain, withoutComments } from "./search.ts";

const include = /^[ \t]*#[ \t]*include[ \t]*"([^"\n]+)"/gm;

/** What a file includes and, for a header, the file that implements it. */
export const findForC: Finder = (file, { tree, entry, textOf }) => {
  const folders = [posix.dirname(file.name), posix.dirname(entry.name)];
  const inFolders = (name: string): string[] => folders.map((folder) => posix.join(folder, name));
  const included = captures(withoutComments(textOf(file)), include).flatMap((name) =>
    firstFound(tree, inFolders(name.replaceAll("\\", "/")), true),
  );
  if (!isHeader(file.name)) return included;
  const endings =
    endingOf(entry.name) === ".c" ? [".c"] : [endingOf(entry.name), ".cpp", ".cc", ".cxx", ".c"];
  const names = endings.flatMap((ending) => inFolders(stemOf(file.name) + ending));
  const bodies = firstFound(tree, names, true).filter(
    (body) => body.path !== entry.path && !hasMain(textOf(body)),
  );
  return [...included, ...bodies];
};
