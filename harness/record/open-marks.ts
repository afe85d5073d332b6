// Apart from the schema, so that the class page can use it without zod.

interface Marked {
  marks?: { score?: number | undefined }[] | undefined;
  isScoreSet?: boolean | undefined;
}

/** Whether the score is no grade yet, because it waits for a mark. */
export const hasOpenMarks = ({ marks = [], isScoreSet }: Marked): boolean =>
  !isScoreSet && marks.some(({ score }) => score === undefined);
