// A case's files lie in the working folder, while a script's own folder is another.
import type { Source } from "../../../languages/language.ts";
import { outlineOf } from "../../../syntax/outline.ts";
import type { RunRules } from "./suite.ts";

const OWN_FOLDER_NAMES = ["__file__", "__dirname", "fileURLToPath"];

/** What to say of a failing program that may have looked for the cases' files beside itself. */
export function ownFolderDoubt(
  rules: RunRules,
  { files }: Pick<Source, "files">,
): string | undefined {
  if (rules.caseFileNames.length === 0 && rules.files.length === 0) return undefined;
  const used = OWN_FOLDER_NAMES.find((name) =>
    files.some((file) => file.text.includes(name) && outlineOf(file).names.has(name)),
  );
  if (!used) return undefined;
  return (
    `The program uses ${used}, but a case's files lie in the working folder, and not beside ` +
    "the source. They must be opened by their names alone."
  );
}
