import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Metafile } from "esbuild";

export function licenceNotice(packageName: string, folder: string): string {
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  const text = readFileSync(join(folder, file ?? "package.json"), "utf8");
  return `${packageName}\n\n${file ? text.trim() : `Licence: ${JSON.parse(text).license}`}`;
}

/** Of each package that went into a bundle. Licences ask that the notice goes with every copy. */
export function licenceNotices({ inputs }: Metafile, workingFolder = "."): string {
  const foldersByPackage = new Map<string, string>();
  for (const path of Object.keys(inputs)) {
    const [folder, packageName] = /^.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path) ?? [];
    if (folder && packageName) foldersByPackage.set(packageName, resolve(workingFolder, folder));
  }
  return [...foldersByPackage].map(([name, folder]) => licenceNotice(name, folder)).join("\n\n");
}
