import { z } from "zod";
import type { DateReading } from "../common/dates/read-date.ts";
import { CourseError, type Fault } from "../common/errors.ts";
import { shownPath } from "../common/files.ts";
import { dateAndTime } from "../course/quantities.ts";
import { checkShape, strictMap } from "../course/shape.ts";
import { readYamlData } from "../course/yaml.ts";
import type { Amount, ScoreOverride } from "../record/term.ts";

/** An instructor's change to one student's result or deadline. */
export interface Override extends ScoreOverride {
  /** It holds for this assignment's problems alone. */
  assignment?: string | undefined;
  /** The student's own deadline. */
  due?: DateReading | undefined;
  /** When the work was handed in, whatever the download or the roster says. */
  submitted?: DateReading | undefined;
}

const unsignedAmount = String.raw`(\d+([.,]\d{1,2})?|\d*\.\d+) *(%|points?|pts?)?`;

function toAmount(text: string): Amount {
  const value = Number.parseFloat(text.replace(",", ".").replace("−", "-"));
  return text.endsWith("%") ? { percent: value } : { points: value };
}

const amountSchema = (signPattern: string, remedy: string): z.ZodType<Amount, string> =>
  z
    .string()
    .regex(new RegExp(`^${signPattern}${unsignedAmount}$`, "i"), remedy)
    .transform(toAmount);

const filledText = z.string().trim().min(1, "Fill it in.");

const overrideSchema = strictMap({
  student: filledText.normalize(),
  assignment: filledText.optional(),
  problem: filledText.optional(),
  score: amountSchema(
    "",
    "Give points, such as 80, or a share of the problem, such as 80%. " +
      "To change a score, use add.",
  ).optional(),
  add: amountSchema(
    "[-+−]?",
    "Give points, such as 5 or -5, or a share of the problem, such as -10%.",
  ).optional(),
  late: z.stringbool({ error: "Give true or false." }).optional(),
  due: dateAndTime.optional(),
  submitted: dateAndTime.optional(),
  reason: filledText,
});

function mistakeIn(
  { student, problem, score, add, late, assignment, due, submitted }: Override,
  earlier: Override[],
): Omit<Fault, "file"> | undefined {
  if (!score && !add && late === undefined && !due && !submitted)
    return { cause: "changes nothing", remedy: "Give it score, add, late, due or submitted." };
  if ((due || submitted) && !assignment && !problem)
    return { cause: "has a date for no assignment", remedy: "Add assignment: with its id." };
  if (score && add)
    return { cause: "has both score and add", remedy: "Keep one: score is the final score." };
  if ((score || add) && !problem)
    return { cause: "names no problem", remedy: "Add problem: with the problem's id." };
  const setsSameScore = (other: Override): boolean =>
    other.score !== undefined && other.student === student && other.problem === problem;
  if (score && earlier.some(setsSameScore))
    return { cause: `sets the score for ${problem} a second time`, remedy: "Keep one." };
  return undefined;
}

export function readOverrides(path: string, encoding?: string): Override[] {
  // The failsafe schema reads every value as text, so that student 007 is not student 7.
  const data = readYamlData(path, { schema: "failsafe", encoding });
  const isEmpty = data === "" || JSON.stringify(data) === "{}";
  const listSchema = z.array(overrideSchema, 'Start each override with "- student:".');
  const overrides = isEmpty ? [] : checkShape(path, data, listSchema);
  const faults = overrides.flatMap((override, index) => {
    const mistake = mistakeIn(override, overrides.slice(0, index));
    if (!mistake) return [];
    const cause = `override ${index + 1}, for ${override.student}, ${mistake.cause}`;
    return [{ file: shownPath(path), cause, remedy: mistake.remedy }];
  });
  if (faults.length > 0) throw new CourseError(...faults);
  return overrides;
}
