// Runs a program's tests in one process, and goes on in another when that one dies.
//
// A test may rely on state that earlier ones left. So a new process runs the earlier tests again,
// all but those that killed one or passed a limit, and each test keeps its first result. The rest
// then fare as though the killer had never been written.
import { groupBy } from "../../../common/lists.ts";
import type { BrokenTests } from "../../../languages/unit-tests/events.ts";
import type { Verdict } from "../../../record/schema.ts";
import type { RunServices } from "../../services.ts";
import { type Attempt, attemptTests } from "./attempt.ts";
import type { TestedProgram } from "./start-runner.ts";
import type { ListedTest, UnitTestSuite } from "./suite.ts";
import type { TestResult } from "./test-result.ts";

/** By id. */
type Results = Map<string, TestResult>;
/** Starts the runner on `chosen`. Only the results of `pending` will be used. */
type Start = (chosen: ListedTest[], pending: ListedTest[]) => Promise<Attempt>;

const OVER_A_LIMIT: Verdict[] = ["TLE", "MLE", "OLE"];

const ONLY_AFTER_OTHERS =
  "The test passes alone, and fails after other tests: they leave something behind, as in a " +
  "global variable. The details would show what hidden tests hold.";

function isBrokenBy({ ids, file }: BrokenTests, test: ListedTest): boolean {
  if (ids) return ids.includes(test.id);
  return file === undefined || file === test.file;
}

function resultIn(attempt: Attempt, test: ListedTest): TestResult | undefined {
  const own = attempt.results.get(test.id);
  // Where the process died, a test may only not have had its turn.
  if (own || attempt.blamedIds.length > 0) return own;
  return attempt.broken.find(({ tests }) => isBrokenBy(tests, test))?.result;
}

async function runUntilAllHaveResults(start: Start, tests: ListedTest[]): Promise<Results> {
  const results: Results = new Map();
  const leftOutIds = new Set<string>();
  let pending = tests;
  let repeatsEarlierTests = true;
  while (pending.length > 0) {
    const chosen: ListedTest[] = repeatsEarlierTests
      ? tests.filter(({ id }) => !leftOutIds.has(id))
      : pending;
    const attempt = await start(chosen, pending);
    // If it died elsewhere, as in a tear-down, the earlier tests would only kill it again.
    repeatsEarlierTests = pending.some(({ id }) => attempt.blamedIds.includes(id));
    for (const test of pending) {
      const result = resultIn(attempt, test);
      if (result) results.set(test.id, result);
      if (result && OVER_A_LIMIT.includes(result.verdict)) leftOutIds.add(test.id);
    }
    for (const id of attempt.blamedIds) leftOutIds.add(id);
    pending = pending.filter(({ id }) => !results.has(id));
    if (pending.length < chosen.length) continue;

    // No test even began. With several files, the import of only one may be at fault.
    const byFile = [...groupBy(pending, ({ file }) => file).values()];
    if (byFile.length === 1) {
      for (const { id } of pending) results.set(id, attempt.unreported);
      break;
    }
    for (const ofFile of byFile) {
      for (const [id, result] of await runUntilAllHaveResults(start, ofFile))
        results.set(id, result);
    }
    break;
  }
  return results;
}

/**
 * What a program says in a public test may hold the values of hidden tests that ran before it. So
 * such a failure is told as it happens in a process that runs no hidden test.
 */
async function retellPublicFailures(
  start: Start,
  tests: ListedTest[],
  results: Results,
): Promise<void> {
  const firstHidden = tests.findIndex(({ isPublic }) => !isPublic);
  const exposed = (firstHidden < 0 ? [] : tests.slice(firstHidden)).filter(
    ({ id, isPublic }) => isPublic && results.get(id)?.verdict !== "AC",
  );
  const quotesProgram = ({ id }: ListedTest): boolean =>
    ["WA", "RE"].includes(results.get(id)?.verdict ?? "");
  // One that passed a limit is not run again, since its message is ours.
  const publicTests = tests.filter(
    (test) => test.isPublic && (results.get(test.id)?.verdict === "AC" || quotesProgram(test)),
  );
  const alone = await runUntilAllHaveResults(start, exposed.some(quotesProgram) ? publicTests : []);
  for (const { id } of exposed) {
    const { output, stderr, ...result } = results.get(id) as TestResult;
    const told = alone.get(id);
    if (told?.verdict === "AC") results.set(id, { ...result, message: ONLY_AFTER_OTHERS });
    else results.set(id, told ?? result);
  }
}

/** A result for each of `tests`, which are all of the list or a part of it. */
export async function runTests(
  services: RunServices,
  program: TestedProgram,
  { list, skippedIds }: Pick<UnitTestSuite, "list" | "skippedIds">,
  tests: ListedTest[],
): Promise<Results> {
  const start: Start = (chosen, pending) => {
    const chosenIds = new Set(chosen.map(({ id }) => id));
    const otherIds = [
      ...list.map(({ id }) => id).filter((id) => !chosenIds.has(id)),
      ...skippedIds,
    ];
    const selection = { mode: "chosen" as const, chosenIds: [...chosenIds], otherIds };
    return attemptTests(services, program, selection, (id) => pending.some((it) => it.id === id));
  };
  if ("command" in program.setup.runner) {
    // A command cannot be told which tests to run.
    const attempt = await start(list, tests);
    // Its standard error may quote any test.
    const { stderr, ...ending } = attempt.unreported;
    const unreported = { ...ending, ...(stderr && { judgeMessage: stderr.text }) };
    return new Map(tests.map(({ id }) => [id, attempt.results.get(id) ?? unreported]));
  }
  const results = await runUntilAllHaveResults(start, tests);
  await retellPublicFailures(start, tests, results);
  return results;
}
