import { z } from "zod";
import { points } from "./quantities.ts";
import { strictMap } from "./shape.ts";
import { text } from "./values.ts";

/** The columns that a sheet of marks has, besides one for each mark. */
export const MARK_SHEET_COLUMNS = {
  student: "student",
  problem: "problem",
  comment: "comment",
  name: "name",
  outOf: "out of",
  version: "version",
} as const;

/** Equal for the ways in which one heading may be typed. */
export const headingKey = (heading: string): string =>
  heading
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s_]+/g, " ")
    .trim();

const takenHeadings: string[] = Object.values(MARK_SHEET_COLUMNS);

const markName = text.pipe(
  z
    .string()
    .trim()
    .min(1, "Give the mark a name.")
    .refine(
      (name) => !takenHeadings.includes(headingKey(name)),
      "Choose another name: the sheet of marks has such a column of its own.",
    ),
);

const markSchema = strictMap({
  name: markName.describe("The heading of its column in the sheet of marks"),
  points: points
    .refine((most) => most > 0, "Give a number of points above 0.")
    .describe("The most that can be given. They come out of the problem's points"),
});

export const marksSchema = z.array(markSchema).superRefine((marks, context) => {
  const keys = marks.map(({ name }) => headingKey(name));
  for (const [index, { name }] of marks.entries()) {
    if (keys.indexOf(headingKey(name)) === index) continue;
    const message = "Another mark has this name. Rename one.";
    context.addIssue({ code: "custom", path: [index, "name"], input: name, message });
  }
});

/** Points that a person gives. */
export type Mark = z.output<typeof markSchema>;
