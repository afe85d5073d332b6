import { z } from "zod";
import { type Verdict, verdictSchema } from "../record/schema.ts";
import { checkShape, strictMap } from "./shape.ts";
import { readYamlData } from "./yaml.ts";

/** What expected.yaml demands of one student on one problem. */
export interface Expected {
  student: string;
  problem: string;
  verdict: Verdict;
  score?: number;
}

const demand = z.preprocess(
  (value) => (typeof value === "string" ? { verdict: value } : value),
  strictMap({
    verdict: verdictSchema.exclude(["SKIPPED"]),
    score: z
      .string()
      .regex(/^-?\d+(\.\d+)?$/, "Give a number, such as 20 or 62.5.")
      .transform(Number)
      .optional(),
  }),
);

export function readExpected(path: string, encoding?: string): Expected[] {
  // Read as text alone, so that student 007 does not become 7.
  const data = readYamlData(path, { schema: "failsafe", encoding });
  const students = checkShape(path, data || {}, z.record(z.string(), z.record(z.string(), demand)));
  return Object.entries(students).flatMap(([student, problems]) =>
    Object.entries(problems).map(([problem, demanded]) => ({ student, problem, ...demanded })),
  );
}
