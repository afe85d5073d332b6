import { z } from "zod";

const placeSchema = z.object({
  file: z.string().describe("A name in the result's `sources`"),
  line: z.number().int().positive(),
});

const causeSchema = z.object({
  kind: z.string().describe("From a fixed list. Students see it even for a hidden case"),
  name: z
    .string()
    .optional()
    .describe("The function that is missing or unfit. Students see it even for a hidden case"),
  detail: z
    .string()
    .optional()
    .describe("The whole explanation. It may hold values, so students see it only for open cases"),
});

/** Of a submission's result. */
export const resultCauseFields = {
  cause: causeSchema.optional().describe("For CE: why it does not build, if that is a known slip"),
};

/** Of a case's result: why it failed, and where. */
export const causeFields = {
  cause: causeSchema.optional(),
  places: z
    .array(placeSchema)
    .optional()
    .describe(
      "Lines of the submission that are at fault. Students see them even for a hidden case",
    ),
};

export type Place = z.infer<typeof placeSchema>;
export type Cause = z.infer<typeof causeSchema>;
