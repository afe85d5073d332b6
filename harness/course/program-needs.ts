import type { ProgramNeeds } from "../programs/program.ts";
import type { Problem } from "./course.ts";

type Asked = Pick<Problem, "build" | "cases" | "listedCases" | "calls" | "unitTests">;

/** What decides which files belong to a submission, or to the reference. */
export function programNeedsOf(problem: Asked): ProgramNeeds {
  const { build, cases, listedCases = [], calls = [], unitTests } = problem;
  return {
    commands: build.commands,
    driverFolders: Object.keys(build.drivers),
    takesFunctions: calls.length > 0 || unitTests !== undefined,
    isAlsoStarted: cases.length + listedCases.length > 0,
    allowedLanguages: build.languages,
  };
}
