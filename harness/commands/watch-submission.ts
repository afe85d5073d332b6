import { setTimeout as sleep } from "node:timers/promises";
import { CourseError } from "../common/errors.ts";
import { hashOf } from "../common/hash.ts";
import { openProblem } from "../inputs/open-problem.ts";
import type { SubmissionOptions } from "../inputs/options.ts";
import { findProgram, readProgram } from "../programs/files.ts";
import type { SourceEndings } from "../programs/program.ts";

const POLL_MS = 250;

function stateOf(file: string, endings: SourceEndings): string {
  try {
    return hashOf(readProgram(findProgram(file, endings)));
  } catch (error) {
    if (error instanceof CourseError) return error.message;
    throw error;
  }
}

/**
 * Yields at once, and again whenever the program or a file that it imports has changed, until the signal aborts.
 * Polling also sees editors that save by renaming, and network folders.
 */
export async function* programChanges(
  file: string,
  options: SubmissionOptions,
): AsyncGenerator<void> {
  const { endings } = (await openProblem(file, options)).languages;
  findProgram(file, endings);
  let judged = stateOf(file, endings);
  yield;
  for (let previous = judged; ; ) {
    await sleep(POLL_MS, undefined, { signal: options.signal });
    const state = stateOf(file, endings);
    // Only a state seen twice counts, so that a half-saved file is not judged.
    if (state !== judged && state === previous) {
      judged = state;
      yield;
    }
    previous = state;
  }
}
