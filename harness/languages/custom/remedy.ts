import { existsSync } from "node:fs";
import type { StepFailure } from "../probe.ts";
import { absolutePathsIn, refusalsIn } from "../tool-output.ts";

const NAME_THE_TOOL = "name the real tool (not a version manager's stand-in)";

/** What the instructor can do about a tool that failed so, as the start of a sentence. */
export function remedyForAddedLanguage(id: string, failure: StepFailure): string {
  const place = `In languages.${id} of course.yaml`;
  if (failure.wantedProcesses) return `${place}, set processes: true`;
  const refusals = refusalsIn(failure.output);
  if (refusals.length === 0) {
    const orExample = "if the command is right, give a program that it accepts as example";
    return `${place}, correct the ${failure.step} command, and ${NAME_THE_TOOL}; or, ${orExample}`;
  }
  // A line often starts with the tool's own path.
  const closedPath = refusals
    .filter((line) => /denied|EACCES/i.test(line))
    .flatMap(absolutePathsIn)
    .findLast((path) => existsSync(path));
  if (closedPath)
    return `${place}, ${NAME_THE_TOOL}, or add the folder of ${closedPath} to readable`;
  return (
    `The sandbox refuses something that this tool does. ${place}, turn that off with an option ` +
    "or in env; or pass --sandbox off, if you trust the programs"
  );
}
