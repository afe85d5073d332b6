import type { ProgramNeeds } from "../programs/program.ts";
import { calledNames } from "./calls/called-names.ts";
import type { Problem } from "./course.ts";

type Asked = Pick<Problem, "build" | "cases" | "listedCases" | "calls" | "generator" | "unitTests">;

/** What decides which files belong to a submission, or to the reference. */
export function programNeedsOf(problem: Asked): ProgramNeeds {
  const { build, cases, listedCases = [], unitTests } = problem;
  const called = calledNames(problem);
  return {
    commands: build.commands,
    driverFolders: Object.keys(build.drivers),
    takesFunctions: called !== undefined || unitTests !== undefined,
    calledNames: called,
    testFiles: unitTests && [...unitTests.candidates, ...unitTests.support],
    isAlsoStarted: cases.length + listedCases.length > 0,
    allowedLanguages: build.languages,
  };
}
