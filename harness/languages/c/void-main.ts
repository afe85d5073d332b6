import type { Source, SourceFile } from "../language.ts";
import { mainsOf } from "./c-syntax.ts";

// Left alone, `void main` exits with whatever a register holds, which would be a false RE.
// So it is renamed, and a main of ours calls it.

export const RENAME_VOID_MAIN = "-Dmain=void_main";

export const VOID_MAIN_CALLER: SourceFile = {
  // Hidden files are never part of a submission.
  name: ".start.c",
  text: `#undef main
void void_main(int, char **);
int main(int argc, char **argv) { void_main(argc, argv); return 0; }
`,
};

/** The entry's main is the one that runs: a driver's outranks the submission's. */
export function startsFromVoidMain({ files, entry }: Source): boolean {
  const entryMains = files.filter(({ name }) => name === entry).flatMap(mainsOf);
  const [main] = entryMains.length > 0 ? entryMains : files.flatMap(mainsOf);
  return main?.returnsVoid ?? false;
}
