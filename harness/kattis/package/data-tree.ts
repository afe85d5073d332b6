import { join } from "node:path";
import { shownPath } from "../../common/files.ts";
import { byCodeUnits } from "../../common/order.ts";
import { entriesOf } from "./entries.ts";
import { mapAll, packageError, unsupported } from "./faults.ts";
import type { PackageContext } from "./types.ts";

export interface DataCase {
  /** Its path under data/, without an ending. */
  name: string;
  /** The path of its file with that ending, if there is one. */
  file(ending: string): string | undefined;
  input: string;
}

export interface DataFolder {
  name: string;
  path: string;
  /** Its test_group.yaml or testdata.yaml. */
  settings?: string;
  /** In the order in which they run. */
  children: (DataCase | DataFolder)[];
}

export const isDataFolder = (node: DataCase | DataFolder): node is DataFolder => "children" in node;

export const foldersIn = (folder: DataFolder): DataFolder[] => [
  folder,
  ...folder.children.filter(isDataFolder).flatMap(foldersIn),
];

export const casesIn = (folder: DataFolder): DataCase[] =>
  folder.children.flatMap((child) => (isDataFolder(child) ? casesIn(child) : [child]));

/** `name` is "" for data/ itself. */
export function readDataFolder(name: string, context: PackageContext): DataFolder {
  const path = join(context.folder, "data", name);
  const entries = entriesOf(path, context);
  const files = new Map(
    entries.filter((each) => !each.isFolder).map((each) => [each.name, each.path]),
  );
  const below = (child: string): string => (name ? `${name}/${child}` : child);
  const children = mapAll(entries, (entry): (DataCase | DataFolder)[] => {
    if (entry.isFolder && entry.name.endsWith(".files"))
      throw unsupported(entry.path, "a case's .files folder");
    if (entry.isFolder) return [readDataFolder(below(entry.name), context)];
    const [, stem, ending] = /^(.*)\.(in|ans)$/i.exec(entry.name) ?? [];
    if (ending === "in")
      return [{ name: below(stem ?? ""), input: entry.path, file: (end) => files.get(stem + end) }];
    if (ending && !(ending === "ans" && files.has(`${stem}.in`)))
      context.warnings.push(
        `${shownPath(entry.path)} is ignored: a case is NAME.in with NAME.ans, in lower case.`,
      );
    return [];
  }).flat();
  const [settings, rival] = ["test_group.yaml", "testdata.yaml"].flatMap(
    (each) => files.get(each) ?? [],
  );
  if (rival) throw packageError(rival, "lies beside a test_group.yaml", "Keep one of the two.");
  return { name, path, settings, children: children.sort((a, b) => byCodeUnits(a.name, b.name)) };
}
