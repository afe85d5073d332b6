import { z } from "zod";

/** Of the whole record. */
export const recordTermFields = {
  assignment: z.string().optional().describe("Present if only this assignment was asked for"),
};

/** Of a submission's result. */
export const resultTermFields = {
  notYetDue: z.boolean().optional().describe("It counts in no total, for or against the student"),
};

/** Of a student. */
export const studentTermFields = {
  group: z.string().optional().describe("The id of the group whose work this student shares"),
};
