import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Metafile } from "esbuild";

/** The licence of each package that went into a bundle, since they ask that the notice goes with every copy. */
export function licenceNotices({ inputs }: Metafile, workingFolder = "."): string {
  const packages = Object.keys(inputs).map((path) =>
    /^.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path),
  );
  const folders = new Map(
    packages.flatMap((match) => (match ? [[match[1], resolve(workingFolder, match[0])]] : [])),
  );
  return [...folders]
    .map(([name, folder]) => {
      const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
      const text = readFileSync(join(folder, file ?? "package.json"), "utf8");
      return `${name}\n\n${file ? text.trim() : `Licence: ${JSON.parse(text).license}`}`;
    })
    .join("\n\n");
}
