import { CourseError } from "../common/errors.ts";
import { counted } from "../common/words.ts";
import { colour } from "../reporting/terminal/colour.ts";
import { indent, safeName, safeText } from "../reporting/terminal/text.ts";
import { EXIT } from "./exit-status.ts";
import { withoutPasswords } from "./flags.ts";
import { Interrupted, tell } from "./terminal.ts";

const FAULT_LIMIT = 200;

/** Says why a command could not finish, and gives its exit status. */
export function reportFailure(error: unknown): number {
  if (error instanceof Interrupted) {
    tell(error.message);
    return error.exitCode;
  }
  if (!(error instanceof CourseError)) {
    const trace = error instanceof Error ? (error.stack ?? error.message) : String(error);
    tell(`casejudge itself failed. Please report this:\n${safeText(trace)}`);
    return EXIT.judgeError;
  }
  const { faults } = error;
  for (const { file, cause, remedy } of faults.slice(0, FAULT_LIMIT)) {
    tell(
      withoutPasswords(
        `${colour.red.bold(safeName(file))}: ${safeText(cause)}\n${indent(safeText(remedy))}`,
      ),
    );
  }
  const leftOut = faults.length > FAULT_LIMIT ? `; the first ${FAULT_LIMIT} are shown` : "";
  if (faults.length > 1) tell(`\n${counted(faults.length, "fault")}${leftOut}.`);
  return EXIT.brokenCourse;
}
