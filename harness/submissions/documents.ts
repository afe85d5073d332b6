import { endingOf } from "../programs/names.ts";

const documentKinds: [ending: RegExp, kind: string][] = [
  [/^\.pdf$/, "a PDF, not source code"],
  [/^\.(docx?|odt|rtf|pages)$/, "a word processor's document, not source code"],
  [/^\.(png|jpe?g|gif|heic)$/, "a picture, not source code"],
  [/^\.(rar|7z|tar|gz|tgz|xz|bz2)$/, "an archive of a kind that is not unpacked; only zip is"],
  [/^\.(exe|class|o|jar|pyc)$/, "a compiled program, not source code"],
  [/^\.ipynb$/, "a notebook, not a source file"],
];

/** What a file is, if its ending shows that it can be no part of a program. */
export const kindOf = (name: string): string | undefined =>
  documentKinds.find(([ending]) => ending.test(endingOf(name)))?.[1];
