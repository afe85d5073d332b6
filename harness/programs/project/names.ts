import { posix } from "node:path";
import { groupBy } from "../../common/lists.ts";
import { lastUpload } from "../copy-marks.ts";
import { stemOf } from "../names.ts";
import type { BuildCommands, ProgramFile } from "../program.ts";
import type { FileTree } from "../tree.ts";
import { buildFileName, originalNames, wordsOf } from "./root.ts";

const IMPORTED_BY_STEM = /\.(py|java|js|ts|rs)$/;

const wordsIn = (text: string): string[] => text.split(/[^\p{L}\p{N}_.+-]+/u);

export const mentions = (text: string, word: string): boolean => wordsIn(text).includes(word);

/** Of several files that would get one name, the one that does. */
function chooseAmong(
  files: ProgramFile[],
  name: string,
  namesProgram: (file: ProgramFile) => boolean,
): ProgramFile | undefined {
  // Makefile and Makefile-1 may have been handed in together, for two problems.
  const forProgram = buildFileName(posix.basename(name)) ? files.filter(namesProgram) : [];
  const choices = forProgram.length > 0 ? forProgram : files;
  if (choices.length === 1) return choices[0];
  return lastUpload(choices) ?? choices.find((file) => file.name === name);
}

/**
 * Takes copy marks and an added .txt off the names that the build knows without them: Makefile-1,
 * or list-1.c where the Makefile says list.c or list.o. A real part-1.c keeps its name.
 */
export function withNamesRestored(
  files: ProgramFile[],
  commands: BuildCommands,
  tree: FileTree,
): { files: ProgramFile[]; guesses: string[] } {
  const program = posix.basename(commands.program);
  const texts = [program, ...wordsOf(commands), ...files.map(tree.textOf)];
  const words = new Set(texts.flatMap(wordsIn));
  function neededName({ name }: ProgramFile): string {
    const baseName = posix.basename(name);
    const isNeeded = (spelling: string): boolean =>
      [spelling, `${stemOf(spelling)}.o`].some((word) => words.has(word)) ||
      stemOf(spelling) === program ||
      (IMPORTED_BY_STEM.test(spelling) && words.has(stemOf(spelling)));
    const withEndings = originalNames(baseName).filter((spelling) => spelling.includes("."));
    const needed = buildFileName(baseName) ?? withEndings.find(isNeeded) ?? baseName;
    return posix.join(posix.dirname(name), needed);
  }

  const guesses: string[] = [];
  const restored = [...groupBy(files, neededName)].flatMap(([name, rivals]) => {
    const chosen = chooseAmong(rivals, name, (file) => mentions(tree.textOf(file), program));
    const names = rivals.map((file) => file.name).join(", ");
    if (rivals.length > 1)
      guesses.push(`Of ${names}, ${chosen?.name ?? "none"} was built as ${name}.`);
    return chosen ? [{ ...chosen, name }] : rivals;
  });
  return { files: restored, guesses };
}
