import { endingOf, isSource, withRealEnding } from "../../programs/names.ts";
import { isContainer, isZip, withoutZipEnding } from "../items.ts";
import type { Item } from "../types.ts";
import type { Claim, Layout, LayoutContext } from "./layout.ts";

const PROJECT_FOLDERS = new Set([
  ...["src", "source", "lib", "include", "test", "tests", "doc", "docs", "bin", "build", "dist"],
  ...["out", "target", "scripts", "solution", "solutions", "starter", "example", "examples"],
  ...["sample", "samples", "util", "utils"],
]);
const SEARCH_DEPTH = 8;

export const isSourceItem = (item: Item, { endings }: LayoutContext): boolean =>
  item.kind !== "folder" && isSource(withRealEnding(item.name, endings), endings);

export function holdsSource(item: Item, context: LayoutContext, depth = 0): boolean {
  if (item.kind !== "folder") return isSourceItem(item, context) || isZip(item);
  return (
    depth < SEARCH_DEPTH && item.list().some((inner) => holdsSource(inner, context, depth + 1))
  );
}

/** The folders and zips that look like one student's work each, and not like parts of a project. */
export const studentFolders = (items: Item[], context: LayoutContext): Item[] =>
  items.filter(
    (item) =>
      isContainer(item) &&
      !PROJECT_FOLDERS.has(item.name.toLowerCase()) &&
      context.names.named(item.name).length === 0 &&
      holdsSource(item, context),
  );

export function claimFolder(item: Item): Claim[] {
  if (isZip(item)) return [{ student: { id: withoutZipEnding(item.name) }, name: item.name }];
  const isClosedFolder = item.kind === "unusable" && endingOf(item.name) === "";
  return item.kind === "folder" || isClosedFolder
    ? [{ student: { id: item.name }, name: "." }]
    : [];
}

/** A folder or a zip for each student. */
export const folders: Layout = { recognises: () => true, open: () => claimFolder };
