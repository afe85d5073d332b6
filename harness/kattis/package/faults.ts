import { CourseError } from "../../common/errors.ts";
import { shownPath } from "../../common/files.ts";

export const packageError = (path: string, cause: string, remedy: string): CourseError =>
  new CourseError({ file: shownPath(path), cause, remedy });

/** A feature of the format that could only be misjudged here. */
export const unsupported = (
  path: string,
  feature: string,
  remedy = "Leave this problem out.",
): CourseError => packageError(path, `casejudge does not support ${feature}`, remedy);

/** `map`, but a CourseError is thrown only at the end, with the faults of every item. */
export function mapAll<T, R>(items: T[], read: (item: T) => R): R[] {
  const errors: CourseError[] = [];
  const results = items.flatMap((item) => {
    try {
      return [read(item)];
    } catch (error) {
      if (!(error instanceof CourseError)) throw error;
      errors.push(error);
      return [];
    }
  });
  if (errors.length > 0) throw new CourseError(...errors.flatMap(({ faults }) => faults));
  return results;
}
