import type { HandIn } from "../../../checking/rules/hand-in.ts";
import type { SourceFile } from "../../../languages/language.ts";
import { isTest, nameKey, stemOf } from "../../../programs/names.ts";
import { TEST_FOLDER } from "../../../programs/own-tests.ts";
import { outlineOf } from "../../../syntax/outline.ts";

const TEST_FUNCTION = /^(test|setup|teardown|main$)/i;

const looksLikeTest = ({ name }: SourceFile): boolean => isTest(name) || TEST_FOLDER.test(name);

/**
 * Leaves out the files with which students test their own work. A name alone does not make one:
 * the rest must be a solution without it.
 */
export function withoutOwnTests(
  files: SourceFile[],
  { calledNames, isRunWhole, support }: Pick<HandIn, "calledNames" | "isRunWhole" | "support">,
): SourceFile[] {
  if (!files.some(looksLikeTest)) return files;
  const kept = new Set(files.filter((file) => !looksLikeTest(file)));
  const canStart = [...kept, ...support].some((file) => outlineOf(file).runsCode);
  if (kept.size === 0 || (isRunWhole && !canStart)) return files;

  const defined = new Set([...kept].flatMap((file) => outlineOf(file).definitions));
  const offeredBy = (file: SourceFile): string[] =>
    outlineOf(file).definitions.filter((name) => !defined.has(name));
  const isAskedFor = (name: string): boolean =>
    !TEST_FUNCTION.test(name) && calledNames.has(nameKey(name));
  for (const file of files) if (offeredBy(file).some(isAskedFor)) kept.add(file);
  for (const user of kept) {
    const { imports, names } = outlineOf(user);
    const imported = imports.flatMap((path) => path.split(/[./]/));
    for (const file of files) {
      const isImported = imported.includes(stemOf(file.name).split(".").at(-1) ?? "");
      if (isImported || offeredBy(file).some((name) => names.has(name))) kept.add(file);
    }
  }
  return files.filter((file) => kept.has(file));
}
