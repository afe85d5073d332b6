import { CourseError, codeOf, messageOf } from "../common/errors.ts";

/** The judge cannot read a file. That is no fault of the program, so it is JE and not CE. */
export class UnreadableFile extends CourseError {
  constructor(file: string, error: unknown) {
    super({
      file,
      cause: `cannot be read (${codeOf(error) ?? messageOf(error)})`,
      remedy: "Check that the file exists and may be read.",
    });
  }
}

export const unusableSource = (
  file: string,
  cause: string,
  remedy = "Hand in the program's source code, saved as plain text.",
): CourseError => new CourseError({ file, cause, remedy });
