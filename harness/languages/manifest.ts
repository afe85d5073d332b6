import { posix } from "node:path";
import { decodeText, withLineFeeds } from "../common/text/decode.ts";
import type { DataFile, Source, SourceFile } from "./language.ts";

/** The nearest file called `name`, such as go.mod, in or above the entry point's folder. */
export function manifestOf(
  { files, entry }: Source,
  dataFiles: DataFile[],
  name: string,
): SourceFile | undefined {
  for (let folder = posix.dirname(entry); ; folder = posix.dirname(folder)) {
    const path = posix.join(folder, name);
    const data = dataFiles.find((file) => file.name === path);
    const text =
      files.find((file) => file.name === path)?.text ??
      (data && withLineFeeds(decodeText(Buffer.from(data.base64, "base64")).text));
    if (text !== undefined) return { name: path, text };
    if (folder === posix.dirname(folder)) return undefined;
  }
}
