import type { Source, SourceFile } from "../language.ts";

const IN_ENTRY: [RegExp, string][] = [[/\bimport\.meta\.main\b/g, "true"]];

const IN_IMPORTED_FILE: [RegExp, string][] = [
  [/\bimport\.meta\.main\b/g, "false"],
  [/\brequire\.main(?=\s*[!=]==?\s*module\b)/g, "false"],
  [/\b(module\s*[!=]==?\s*)require\.main\b/g, "$1false"],
  [/!module\.parent\b(?![.?])/g, "false"],
  // Still in the same folder, but no longer what process.argv names.
  [/\bimport\.meta\.(?:url|filename)\b/g, '$&.concat("~")'],
];

/**
 * In a bundle every file would take itself for the program, and run the trial code under its `require.main === module`.
 * Gives the files that must change for only the entry to do so.
 */
export function withMainGuardsSettled({ files, entry }: Source): SourceFile[] {
  return files.flatMap(({ name, text }) => {
    const rules = name === entry ? IN_ENTRY : IN_IMPORTED_FILE;
    const settled = rules.reduce((code, [pattern, value]) => code.replace(pattern, value), text);
    return settled === text ? [] : [{ name, text: settled }];
  });
}
