import { CourseError } from "../../common/errors.ts";
import { shownPath } from "../../common/files.ts";
import type { Problem } from "../../course/course.ts";
import { kindOf } from "../kinds/kinds.ts";
import type { ReadyProblem } from "../ready.ts";
import { caseKeysOf } from "../run/case-keys.ts";
import type { PrepareServices } from "../services.ts";

const PASSES = "passes";

/** Saved, since a checker may have to be started to tell. */
function emptyProgramPasses(services: PrepareServices, ready: ReadyProblem): Promise<boolean> {
  const key = ["empty program", [...caseKeysOf(ready).values()]];
  return services.cache.withJournal(key, async (journal) => {
    const saved = journal.get<boolean>(PASSES);
    if (saved !== undefined) return saved;
    let passes = true;
    for (const suite of ready.suites) {
      passes &&= await kindOf(suite).passesEmptyProgram(services, suite);
    }
    // A checker.ts that keeps state must meet the class as it was loaded.
    await services.tools.functions.close();
    journal.set(PASSES, passes);
    return passes;
  });
}

/** A problem that gives full marks for nothing is refused, or at least reported. */
export async function checkEmptyProgramFails(
  services: PrepareServices,
  problem: Problem,
  ready: ReadyProblem,
): Promise<void> {
  const { drivers, driverRequired, included = {} } = problem.build;
  // There the program that runs is the instructor's, and may well fail by its exit status alone.
  const runsOwnCode = driverRequired || Object.keys(included).length > 0;
  if (problem.blankAnswers || runsOwnCode || !(await emptyProgramPasses(services, ready))) return;

  const file = shownPath(problem.folder);
  const cause = "a program that does nothing would pass every case";
  const ifMeant = "If that is meant, add `blankAnswers: true` to problem.yaml.";
  const refuse = (remedy: string): CourseError =>
    new CourseError({ file, cause, remedy: `${remedy} ${ifMeant}` });
  if (Object.keys(drivers).length > 0) {
    throw refuse("Have the driver print its results, or set `driver: required`.");
  }
  if (problem.reference && problem.judging.kind === "compare") {
    throw refuse(
      `See why ${problem.reference.file} prints nothing: ` +
        "it may only define functions, or write a file that no case lists under `writes`.",
    );
  }
  services.warnings.add(`${file}: ${cause}. Check its answers and its checker. ${ifMeant}`);
}
