import { z } from "zod";

/** Of a problem. */
export const problemMarkFields = {
  marks: z
    .array(z.object({ name: z.string(), points: z.number() }))
    .optional()
    .describe("Given by a person. They are part of the problem's `points`"),
};

/** Of a submission's result. */
export const resultMarkFields = {
  marks: z
    .array(z.object({ name: z.string(), maxScore: z.number(), score: z.number().optional() }))
    .optional()
    .describe("Part of `score`. One with no score is not given yet, and leaves the total open"),
  comment: z.string().optional().describe("The marker's, for the student"),
  changedSinceMarked: z.boolean().optional().describe("The marks were given for other source"),
};

export const hasOpenMarks = (result: { marks?: { score?: number }[] | undefined }): boolean =>
  result.marks?.some(({ score }) => score === undefined) ?? false;
