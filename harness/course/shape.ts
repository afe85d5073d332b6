// Holds data to a schema, and words each departure as a fault with a remedy.
import { z } from "zod";
import { CourseError, type Fault } from "../common/errors.ts";
import { shownPath } from "../common/files.ts";
import { suggest } from "../common/words.ts";

/** The known keys go into the issue's message, where `faultsOf` finds the nearest. */
export const strictMap = <Shape extends z.ZodRawShape>(
  shape: Shape,
  ifNoMap?: string,
): z.ZodObject<Shape, z.core.$strict> =>
  z.strictObject(shape, {
    error: ({ code }) => (code === "unrecognized_keys" ? Object.keys(shape).join(" ") : ifNoMap),
  });

const KINDS: Record<string, string> = {
  object: "keys with values (key: value, with a space after the colon)",
  record: "keys with values (key: value, with a space after the colon)",
  array: "a list, such as [a, b]",
  string: "text",
  number: "a number",
  boolean: "true or false",
};

/** Gives the file, with its line if that is known, that holds the value under these keys. */
type Locate = (keys: PropertyKey[]) => string;

const SHOWN_VALUE_LENGTH = 60;

/** Of the forms that a value may take, the faults of the only one whose type it has. */
function issuesOfNearestForm(union: z.core.$ZodIssueInvalidUnion): z.core.$ZodIssue[] | undefined {
  const isInside = ({ path, code }: z.core.$ZodIssue): boolean =>
    path.length > 0 || code === "unrecognized_keys";
  const [nearest, rival] = union.errors.filter((issues) => issues.every(isInside));
  if (rival) return undefined;
  return nearest?.map((issue) => ({ ...issue, path: [...union.path, ...issue.path] }));
}

function remedyFor(issue: z.core.$ZodIssue): string {
  if (issue.code === "invalid_value") return suggest(String(issue.input), issue.values.map(String));
  const kind = issue.code === "invalid_type" && issue.message === "" && KINDS[issue.expected];
  return kind ? `Give ${kind}.` : issue.message || "Give another value.";
}

function faultsOf(issue: z.core.$ZodIssue, locate: Locate, firstShownKey: number): Fault[] {
  const place = z.core.toDotPath(issue.path.slice(firstShownKey));
  if (issue.code === "unrecognized_keys") {
    return issue.keys.map((key) => ({
      file: locate([...issue.path, key]),
      cause: `unknown key "${key}"${place && ` in ${place}`}`,
      remedy: suggest(key, issue.message.split(" ")),
    }));
  }
  const inner = issue.code === "invalid_union" && issuesOfNearestForm(issue);
  if (inner) return inner.flatMap((nested) => faultsOf(nested, locate, firstShownKey));
  const subject = place || (issue.path.length > 0 ? "this item" : "the file");
  const value = JSON.stringify(issue.input)?.slice(0, SHOWN_VALUE_LENGTH);
  const cause = `${subject} ${value === undefined ? "is missing" : `cannot be ${value}`}`;
  return [{ file: locate(issue.path), cause, remedy: remedyFor(issue) }];
}

/**
 * Throws a CourseError with every way in which `data`, read from `path`, departs from the schema.
 * `locateItem` is for a list, whose items are then known by their lines rather than their indexes.
 */
export function checkShape<T>(
  path: string,
  data: unknown,
  schema: z.ZodType<T>,
  locateItem?: Locate,
): T {
  const parsed = schema.safeParse(data, {
    reportInput: true,
    // Left blank, so that a schema's own message can be told from none.
    error: ({ code }) => (code === "invalid_type" ? { message: "" } : undefined),
  });
  if (parsed.success) return parsed.data;
  const locate = locateItem ?? (() => shownPath(path));
  const firstShownKey = locateItem ? 1 : 0;
  throw new CourseError(
    ...parsed.error.issues.flatMap((issue) => faultsOf(issue, locate, firstShownKey)),
  );
}
