import { z } from "zod";
import { caseListSchema } from "../harness/course/case-list/schema.ts";
import { courseSettingsSchema, problemSettingsSchema } from "../harness/course/settings.ts";
import { recordSchema } from "../harness/record/schema.ts";

const sources = {
  problem: problemSettingsSchema,
  course: courseSettingsSchema,
  cases: caseListSchema,
  results: recordSchema,
};

/** File name -> JSON Schema, derived from the validators that the judge itself uses. */
export const jsonSchemas = (): [string, object][] =>
  Object.entries(sources).map(([name, schema]) => [
    `${name}.schema.json`,
    z.toJSONSchema(schema, { io: "input", target: "draft-7" }),
  ]);
