import { endingOf } from "../programs/names.ts";

const DOCUMENT_KINDS: [ending: RegExp, kind: string][] = [
  [/^\.pdf$/, "a PDF, not source code"],
  [/^\.(docx?|odt|rtf|pages)$/, "a word processor's document, not source code"],
  [/^\.(png|jpe?g|gif|heic)$/, "a picture, not source code"],
  [/^\.(rar|7z|tar|gz|tgz|xz|bz2)$/, "an archive of a kind that is not unpacked; only zip is"],
  [/^\.(exe|class|o|jar|pyc)$/, "a compiled program, not source code"],
];

/** What a file is, if its ending shows that it is no source code. */
export const documentKindByName = (name: string): string | undefined =>
  DOCUMENT_KINDS.find(([ending]) => ending.test(endingOf(name)))?.[1];
