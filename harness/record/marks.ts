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
  failedRequirement: z
    .string()
    .optional()
    .describe("The required case that failed, so that the cases and every mark score 0"),
  comment: z.string().optional().describe("The marker's, for the student"),
  workVersion: z
    .string()
    .optional()
    .describe("Where the problem has marks: equal for equal work, whatever its files are called"),
  changedSinceMarked: z.boolean().optional().describe("The marks were given for other work"),
  isScoreSet: z.boolean().optional().describe("An override set the final score"),
};

/** Of a student. */
export const studentFeedbackFields = {
  returnAddress: z
    .object({ system: z.enum(["canvas", "moodle"]), prefix: z.string() })
    .optional()
    .describe("How the names of the student's files start in the download. Feedback goes back so"),
};

export type ReturnAddress = NonNullable<z.infer<typeof studentFeedbackFields.returnAddress>>;
