import { z } from "zod";
import { CourseError } from "../common/errors.ts";
import { shownPath } from "../common/files.ts";
import { checkShape, readYamlData, strictMap } from "../course/yaml.ts";

export type Amount = { points: number } | { percent: number };

/** An instructor's change to one student's result. */
export interface Override {
  student: string;
  /** Left out, `late` holds for every problem. */
  problem?: string | undefined;
  /** The final score. */
  score?: Amount | undefined;
  /** Added to the score, after any late penalty. */
  add?: Amount | undefined;
  late?: boolean | undefined;
  reason: string;
}

const amount = (sign: string, advice: string): z.ZodType<Amount, string> =>
  z
    .string()
    .regex(
      new RegExp(String.raw`^${sign}(\d+([.,]\d{1,2})?|\d*\.\d+) *(%|points?|pts?)?$`, "i"),
      advice,
    )
    .transform((text) => {
      const value = Number.parseFloat(text.replace(",", ".").replace("−", "-"));
      return text.endsWith("%") ? { percent: value } : { points: value };
    });

const filled = z.string().trim().min(1, "Fill it in.");

const overrideSchema = strictMap({
  student: filled.normalize(),
  problem: filled.optional(),
  score: amount(
    "",
    "Give points, such as 80, or a share of the problem, such as 80%. To change a score, use add.",
  ).optional(),
  add: amount(
    "[-+−]?",
    "Give points, such as 5 or -5, or a share of the problem, such as -10%.",
  ).optional(),
  late: z.stringbool({ error: "Give true or false." }).optional(),
  reason: filled,
});

function faultOf(
  { student, problem, score, add, late }: Override,
  earlier: Override[],
): [string, string] | undefined {
  if (!score && !add && late === undefined)
    return ["changes nothing", "Give it score, add or late."];
  if (score && add) return ["has both score and add", "Keep one: score is the final score."];
  if ((score || add) && !problem)
    return ["names no problem", "Add problem: with the problem's id."];
  const isRepeat =
    score &&
    earlier.some((each) => each.score && each.student === student && each.problem === problem);
  return isRepeat ? [`sets the score for ${problem} a second time`, "Keep one."] : undefined;
}

export function readOverrides(path: string, encoding?: string): Override[] {
  // The failsafe schema reads every value as text, so that student 007 is not student 7.
  const data = readYamlData(path, { schema: "failsafe", encoding });
  const isEmpty = data === "" || JSON.stringify(data) === "{}";
  const overrides = checkShape(
    path,
    isEmpty ? [] : data,
    z.array(overrideSchema, 'Start each override with "- student:".'),
  );
  const faults = overrides.flatMap((override, index) => {
    const [cause, remedy = ""] = faultOf(override, overrides.slice(0, index)) ?? [];
    return cause
      ? [
          {
            file: shownPath(path),
            cause: `override ${index + 1}, for ${override.student}, ${cause}`,
            remedy,
          },
        ]
      : [];
  });
  if (faults.length > 0) throw new CourseError(...faults);
  return overrides;
}
