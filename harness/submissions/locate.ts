import { MIB } from "../common/units.ts";
import { isContainer } from "./items.ts";
import { isSourceItem, studentFolders } from "./layouts/folders.ts";
import type { LayoutContext } from "./layouts/layout.ts";
import { type LayoutName, layoutNames, layouts } from "./layouts/layouts.ts";
import { intakeLimits } from "./limits.ts";
import type { Item } from "./types.ts";
import { type Archive, UnusableFile } from "./zip/open.ts";

export interface Located {
  layout: LayoutName;
  items: Item[];
}

export interface ClassSearch {
  context: LayoutContext;
  forced: LayoutName | undefined;
  /** The download is a zip, which as often as not has one folder around everything. */
  isZipped: boolean;
  open(path: string): Promise<Archive>;
}

const MOST_WRAPPERS = 4;
const GENERIC_LAYOUTS: LayoutName[] = ["single", "flat", "folders"];

async function itemsInside(item: Item, { open }: ClassSearch): Promise<Item[]> {
  if (item.kind === "folder") return item.list();
  if (item.kind !== "file" || item.size() > intakeLimits.downloadMiB * MIB) return [];
  try {
    return (await open(await item.save())).items;
  } catch (error) {
    if (error instanceof UnusableFile) return [];
    throw error;
  }
}

/** A folder that stands alone is either around the class, or the only student in it. */
function isAroundClass(
  wrapper: Item,
  { layout, items }: Located,
  { context, forced, isZipped }: ClassSearch,
): boolean {
  if (!GENERIC_LAYOUTS.includes(layout)) return layouts[layout].recognises(items, context);
  if (wrapper.name === context.student) return false;
  if (layout === "single") return isZipped && context.student !== undefined;
  if (/^submissions(\.zip)?$/i.test(wrapper.name)) return true;
  if (layout === "flat") return forced === "flat" || (isZipped && items.length > 1);
  const studentCount = studentFolders(items, context).length;
  // On disk, two folders in one may be a student's two versions.
  return isZipped ? studentCount >= 2 : !forced && studentCount >= 3;
}

/** Finds the layout, and the level at which the students lie. */
export async function locateClass(items: Item[], search: ClassSearch, depth = 0): Promise<Located> {
  const { context, forced } = search;
  const layout =
    forced ?? layoutNames.find((name) => layouts[name].recognises(items, context)) ?? "folders";
  const [wrapper, ...others] = items.filter(
    (item) => isContainer(item) || isSourceItem(item, context),
  );
  const isRecognised =
    layout === "single" || (layout !== "folders" && layouts[layout].recognises(items, context));
  if (
    isRecognised ||
    !wrapper ||
    !isContainer(wrapper) ||
    others.length > 0 ||
    depth === MOST_WRAPPERS
  )
    return { layout, items };
  const inner = await itemsInside(wrapper, search);
  const found = await locateClass(inner, search, depth + 1);
  return found.items !== inner || isAroundClass(wrapper, found, search) ? found : { layout, items };
}
