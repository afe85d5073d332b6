import type { Language, Source, SourceFile } from "./language.ts";

export const sourceOf = (file: SourceFile): Source => ({ files: [file], entry: file.name });

export const probeName = ({ endings }: Language): string => `probe${endings[0]}`;

export const soundSourceOf = (language: Language): Source | undefined =>
  language.soundProgram === undefined
    ? undefined
    : sourceOf({ name: probeName(language), text: language.soundProgram });
