import { mapListingFaults } from "../../common/concurrent.ts";
import { CourseError } from "../../common/errors.ts";
import { caseListFaults } from "../../course/case-faults.ts";
import type { Problem } from "../../course/course.ts";
import type { CaseRecord } from "../../record/schema.ts";
import { CASE_KINDS, kindOf } from "../kinds/kinds.ts";
import { casesOf, type ReadyProblem } from "../ready.ts";
import { type Scorer, scorerFor } from "../score/score.ts";
import type { PrepareServices } from "../services.ts";
import { checkEmptyProgramFails } from "./empty-program.ts";

export interface PreparedProblem {
  problem: Problem;
  ready: ReadyProblem;
  score: Scorer;
  /** Taken before judging, since the files may change or go meanwhile. */
  caseRecords: CaseRecord[];
}

/** Makes what is missing, and builds the problem's tools. Throws a CourseError with every fault. */
export async function prepareProblem(
  services: PrepareServices,
  problem: Problem,
): Promise<PreparedProblem> {
  const { id, timeLimitMs, memoryLimitKiB, outputLimitBytes, build, causes } = problem;
  const gathered = await mapListingFaults([...CASE_KINDS.values()], (kind) =>
    kind.gather(services, problem),
  );
  const suites = gathered.filter((suite) => suite !== undefined);
  const ready = { id, timeLimitMs, memoryLimitKiB, outputLimitBytes, build, causes, suites };

  const cases = casesOf(ready);
  const faults = caseListFaults(problem, cases);
  if (faults.length > 0) throw new CourseError(...faults);
  await mapListingFaults(suites, (suite) => kindOf(suite).setUp(services.tools, suite));
  // A problem may have only marks.
  if (cases.length > 0) await checkEmptyProgramFails(services, problem, ready);

  const caseRecords = suites.flatMap((suite) => kindOf(suite).describe(suite, problem));
  return { problem, ready, score: scorerFor(problem, { cases }), caseRecords };
}
