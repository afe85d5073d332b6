// What puts the reference's answers in doubt. It is saved with them, and told on every grading.
import { readRange } from "../../../common/chunks.ts";
import { CourseError } from "../../../common/errors.ts";
import { showTime } from "../../../common/units.ts";
import type { PrepareServices } from "../../services.ts";
import type { DraftCase } from "./gather.ts";
import type { Reference, ReferenceOutput } from "./reference.ts";

export interface Remarks
  extends Pick<ReferenceOutput, "cpuMs" | "doubtfulPrompt" | "diedOfException"> {
  /** For standard output and then each written file: whether it names a folder of that run. */
  withOwnPath: boolean[];
}

const SEARCHED_BYTES = 65_536;

export const namesFolder = (path: string, folder: string): boolean =>
  readRange(path, 0, SEARCHED_BYTES).includes(folder);

/** For standard output and then each written file: whether programs must give the reference's. */
const mustBeEqual = ({ rules }: Reference, { pair, stdout, writes }: DraftCase): boolean[] => [
  rules.judging.kind === "compare" && !(pair?.answerPath ?? stdout),
  ...writes.map(({ expected }) => !expected),
];

/** Throws a CourseError if no program could give these answers. */
export function reportRemarks(
  { warnings, timeFactor }: PrepareServices,
  reference: Reference,
  draft: DraftCase,
  { cpuMs, doubtfulPrompt, diedOfException, withOwnPath }: Remarks,
): void {
  const { tool, problem } = reference;
  const { name } = draft.setup;
  if (mustBeEqual(reference, draft).some((isDemanded, index) => isDemanded && withOwnPath[index])) {
    throw new CourseError({
      file: draft.origin,
      cause: `${tool.file} puts its own path into the answer, and every program has another`,
      remedy: "Print a fixed name in place of argv[0], or expect a matcher: { contains: usage }.",
    });
  }
  if (diedOfException) {
    warnings.add(
      `${tool.file} dies of an exception on ${name}, and what it gave until then is the answer. ` +
        "If it is meant to fail there, have it exit with that status.",
    );
  }
  if (doubtfulPrompt) {
    warnings.add(
      `${tool.file} prints ${JSON.stringify(doubtfulPrompt)} before it reads, which is ` +
        "taken for a prompt. If it is part of the answer, print it after the first read.",
    );
  }
  if (cpuMs > problem.timeLimitMs * timeFactor) {
    warnings.add(
      `${tool.file} itself took ${showTime(cpuMs)} on ${name}, over the time limit. ` +
        "Raise the limit, or pass --time-factor.",
    );
  }
}
