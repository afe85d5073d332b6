import { setTimeout as sleep } from "node:timers/promises";
import { CourseError } from "../common/errors.ts";
import { hashOf } from "../common/hash.ts";
import type { OpenedCourse } from "../inputs/open-course.ts";
import { findProgramFor, openProblem } from "../inputs/open-problem.ts";
import type { SubmissionOptions } from "../inputs/options.ts";
import { readProgram } from "../programs/files.ts";

const POLL_MS = 250;

function stateOf(opened: OpenedCourse, file: string): string {
  try {
    return hashOf(readProgram(findProgramFor(opened, file)));
  } catch (error) {
    if (error instanceof CourseError) return error.message;
    throw error;
  }
}

/**
 * Yields at once, and again whenever one of the program's files has changed, until the abort.
 * Polling also sees editors that save by renaming, and network folders.
 */
export async function* programChanges(
  file: string,
  options: SubmissionOptions,
): AsyncGenerator<void> {
  const opened = await openProblem(file, options);
  // A path that holds no program is refused at once, rather than watched.
  findProgramFor(opened, file);
  let judged = stateOf(opened, file);
  yield;
  for (let previous = judged; ; ) {
    await sleep(POLL_MS, undefined, { signal: options.signal });
    const state = stateOf(opened, file);
    // Only a state seen twice counts, so that a half-saved file is not judged.
    if (state !== judged && state === previous) {
      judged = state;
      yield;
    }
    previous = state;
  }
}
