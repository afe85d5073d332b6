import { isHeader, stemOf, withRealEnding } from "../../programs/names.ts";
import { buildFileName } from "../../programs/project/root.ts";
import { isContainer, withoutZipEnding } from "../items.ts";
import type { Item } from "../types.ts";
import { flat, ownerOf } from "./flat.ts";
import { holdsSource, isSourceItem, studentFolders } from "./folders.ts";
import type { Layout, LayoutContext } from "./layout.ts";

const PROGRAM_NAME = /^(main|__main__|index|solution|program|app)$/i;

const stemIn = (item: Item, { endings }: LayoutContext): string =>
  item.kind === "folder" ? item.name : stemOf(withRealEnding(item.name, endings));

/** Where problems and students are both numbered, 1/ is a student's if it holds other problems. */
function isProblemFolder(item: Item, context: LayoutContext): boolean {
  const [problem] = context.names.named(item.name);
  if (!problem || !holdsSource(item, context)) return false;
  const inside = item.kind === "folder" ? item.list() : [];
  return inside.every((inner) =>
    context.names.named(stemIn(inner, context)).every((id) => id === problem),
  );
}

function recognises(items: Item[], context: LayoutContext): boolean {
  const { student, names } = context;
  const containers = items.filter(isContainer);
  if (containers.some(({ name }) => withoutZipEnding(name) === student)) return false;
  const sources = items.filter((item) => isSourceItem(item, context));
  const stems = sources.map((item) => stemIn(item, context));
  const isProject =
    context.problems.some(({ commands }) => commands) &&
    items.some(({ name }) => buildFileName(name));
  const hasProgram =
    stems.some((stem) => names.named(stem).length > 0 || PROGRAM_NAME.test(stem)) ||
    containers.some((item) => /^(src|source)$/i.test(item.name) && holdsSource(item, context));
  const others = studentFolders(items, context).length;
  if (context.title === "submissions" && (sources.length === 0 || others > 0)) return false;
  // One more folder may be old/ or notes/; two look like a class with a stray file.
  if (hasProgram || (isProject && sources.length > 0)) return others <= 1 || student !== undefined;
  if (others > 0) return false;
  if (containers.some((item) => isProblemFolder(item, context))) return true;
  if (sources.length === 0) return false;
  if (student !== undefined) return !sources.some((item) => ownerOf(item, context).id === student);
  return items.some(({ name }) => isHeader(name)) || !flat.recognises(items, context);
}

/** One student's work, such as a repository in CI. */
export const single: Layout = {
  recognises,
  open:
    (_items, { student, title }) =>
    (item) => [{ student: { id: student ?? title }, name: item.name }],
};
