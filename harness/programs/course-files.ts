import { join } from "node:path";
import { isFolder } from "../common/files.ts";

const OWN_ENTRIES = ["cases", "reference", "reports", "course.yaml", "overrides.yaml"];

/** If `folder` is a course, the paths of its own files and folders, which are never a student's. */
export const coursePathsIn = (folder: string): string[] =>
  isFolder(join(folder, "cases")) ? OWN_ENTRIES.map((name) => join(folder, name)) : [];
