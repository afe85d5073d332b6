import { join } from "node:path";
import { shownPath } from "../../common/files.ts";
import { byCodeUnits } from "../../common/order.ts";
import { withoutEnding } from "../../programs/names.ts";
import { entriesOf, type FolderEntry } from "./entries.ts";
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

const SETTINGS_NAMES = ["test_group.yaml", "testdata.yaml"];
const NEARLY_SETTINGS = /^test[_-]?(group|data)\.ya?ml(\.txt)?$/i;
const NEARLY_A_CASE = /\.(in|ans)(\.(txt|gz|zip|xz))?$/i;

/** Refuses, or warns of, a file that looks as if it should be read. It is not an input. */
function reportUnreadFile(
  { name, path }: FolderEntry,
  files: Map<string, string>,
  { warnings }: PackageContext,
): void {
  const hasInput = files.has(`${withoutEnding(name)}.in`);
  if (SETTINGS_NAMES.includes(name) || (hasInput && /\.(ans|yaml)$/.test(name))) return;
  if (NEARLY_SETTINGS.test(name)) {
    const remedy = `Name it ${/group/i.test(name) ? "test_group" : "testdata"}.yaml.`;
    throw packageError(path, "would not be read under this name", remedy);
  }
  if (NEARLY_A_CASE.test(name))
    warnings.push(`${shownPath(path)} is ignored: a case is NAME.in with NAME.ans, in lower case.`);
  else if (/\.ya?ml$/i.test(name))
    warnings.push(`${shownPath(path)} is ignored: a case's settings are NAME.yaml beside NAME.in.`);
}

/** `name` is "" for data/ itself. */
export function readDataFolder(name: string, context: PackageContext): DataFolder {
  const path = join(context.folder, "data", name);
  const entries = entriesOf(path, context);
  const files = new Map(
    entries.filter(({ isFolder }) => !isFolder).map((file) => [file.name, file.path]),
  );
  const below = (child: string): string => (name ? `${name}/${child}` : child);
  const children = mapAll(entries, (entry): (DataCase | DataFolder)[] => {
    if (entry.isFolder && entry.name.endsWith(".files"))
      throw unsupported(entry.path, "a case's .files folder");
    if (entry.isFolder) return [readDataFolder(below(entry.name), context)];
    if (!entry.name.endsWith(".in")) {
      reportUnreadFile(entry, files, context);
      return [];
    }
    const stem = withoutEnding(entry.name);
    return [{ name: below(stem), input: entry.path, file: (ending) => files.get(stem + ending) }];
  }).flat();
  const [settings, rival] = SETTINGS_NAMES.flatMap((fileName) => files.get(fileName) ?? []);
  if (rival) throw packageError(rival, "lies beside a test_group.yaml", "Keep one of the two.");
  return { name, path, settings, children: children.sort((a, b) => byCodeUnits(a.name, b.name)) };
}
