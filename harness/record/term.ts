import { z } from "zod";

const moment = (meaning: string): z.ZodOptional<z.ZodString> =>
  z.string().optional().describe(`${meaning}, in ISO 8601 on the course's clock`);

const assignmentSchema = z.object({
  id: z.string(),
  problems: z.array(z.string()).describe("All of its problems, also those that were not graded"),
  due: moment("Its deadline"),
  gradebookColumn: z.string().optional(),
  notYetDue: z.boolean().optional().describe("None of its results count in this record"),
});

const timingSchema = z.object({
  due: moment("This student's deadline"),
  extension: z.string().optional().describe("The reason, if `due` is the student's own"),
  submitted: moment("When the work was handed in, if that is known"),
  lateMinutes: z.number().optional().describe("Minutes begun since `due`, also within the grace"),
});

const amountSchema = z.union([z.object({ points: z.number() }), z.object({ percent: z.number() })]);

const latePenaltySchema = z.object({
  cost: amountSchema.describe("For all of the delay. A percentage is of the score earned"),
  atMost: amountSchema.optional(),
  reason: z.string(),
});

const scoreOverrideSchema = z.object({
  student: z.string(),
  problem: z.string().optional().describe("Left out, `late` holds for every problem"),
  score: amountSchema.optional().describe("The final score"),
  add: amountSchema.optional().describe("Added to the score, after any late penalty"),
  late: z.boolean().optional(),
  reason: z.string(),
});

const adjustmentRulesSchema = z.object({
  latePenalty: amountSchema.optional().describe("For a late result that has none of its own"),
  overrides: z.array(scoreOverrideSchema),
  partial: z.boolean().optional().describe("Only some of the class is graded"),
});

/** Of the whole record. */
export const recordTermFields = {
  assignment: z.string().optional().describe("Present if only this assignment was asked for"),
  assignments: z.array(assignmentSchema).optional().describe("Those with a problem in this record"),
  timeZone: z.string().optional().describe("The course's. Without it, times may have no offset"),
  adjustmentRules: adjustmentRulesSchema
    .optional()
    .describe("Only in a shard: what `merge` applies again, once the marks are added"),
};

/** Of a submission's result. */
export const resultTermFields = {
  notYetDue: z.boolean().optional().describe("It counts in no total, for or against the student"),
  timing: timingSchema.optional().describe("Present if the problem has a deadline"),
  latePenalty: latePenaltySchema.optional().describe("What its assignment asks for the delay"),
  latenessDoubt: z
    .string()
    .optional()
    .describe("For the instructor: why the late penalty is not known, and so not in `score`"),
  handedInBy: z.string().optional().describe("The id of the partner whose files were graded"),
};

/** Of a student. */
export const studentTermFields = {
  group: z.string().optional().describe("The id of the group whose work this student shares"),
};

export type AssignmentRecord = z.infer<typeof assignmentSchema>;
export type Amount = z.infer<typeof amountSchema>;
export type ScoreOverride = z.infer<typeof scoreOverrideSchema>;
export type AdjustmentRules = z.infer<typeof adjustmentRulesSchema>;
export type Timing = z.infer<typeof timingSchema>;
