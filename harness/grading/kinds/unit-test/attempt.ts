// What came of one start of the runner, test by test.
import { failIfDiskFull } from "../../../languages/compile.ts";
import type { BrokenTests, TestEvent, TestStart } from "../../../languages/unit-tests/events.ts";
import type { Slot } from "../../../sandbox/pool.ts";
import type { RunServices } from "../../services.ts";
import { type Selection, startRunner, type TestedProgram } from "./start-runner.ts";
import {
  type RunContext,
  resultOfBrokenTest,
  resultOfEndedTest,
  resultOfEnding,
  type TestResult,
} from "./test-result.ts";

export interface Attempt {
  /** By id, in the order in which they began. */
  started: Map<string, TestStart>;
  skippedIds: Set<string>;
  /** Of the tests that ended, and of those in `blamedIds`. */
  results: Map<string, TestResult>;
  /** The tests that the process ended in, or in whose shared set-up. */
  blamedIds: string[];
  broken: { tests: BrokenTests; result: TestResult }[];
  /** For a test of which nothing was heard. */
  unreported: TestResult;
  /** The process was stopped, or crashed. */
  wasCutShort: boolean;
  /** The tests that ended over the time limit, or that something else killed. */
  disturbedIds: string[];
}

function readEvents(events: TestEvent[], context: RunContext): Attempt {
  const { facts, program } = context;
  const attempt: Attempt = {
    started: new Map(),
    skippedIds: new Set(),
    results: new Map(),
    blamedIds: [],
    broken: [],
    unreported: resultOfEnding(undefined, context),
    wasCutShort: Boolean(facts.stoppedFor ?? facts.signal),
    disturbedIds: [],
  };
  let openTests: TestStart[] = [];
  let settingUpIds: string[] = [];
  for (const event of events) {
    settingUpIds = event.event === "set-up" ? event.ids : [];
    if (event.event === "start") {
      openTests = [...openTests.filter(({ id }) => id !== event.id), event];
      attempt.started.set(event.id, event);
    } else if (event.event === "broken") {
      attempt.broken.push({ tests: event, result: resultOfBrokenTest(event, context) });
    } else if (event.event === "end") {
      const start = openTests.find(({ id }) => id === event.id);
      if (!start) continue;
      const result = resultOfEndedTest(start, event, context);
      attempt.results.set(event.id, result);
      if (event.status === "skipped") attempt.skippedIds.add(event.id);
      if (result.verdict === "TLE") attempt.disturbedIds.push(event.id);
      // A peak never falls, so the later tests need a new process.
      const { memoryKiB, allowanceKiB } = program.limits;
      const hasPassedPeak = (event.memoryKiB ?? 0) > memoryKiB + allowanceKiB;
      if (hasPassedPeak) return { ...attempt, blamedIds: [event.id] };
      openTests = openTests.filter((test) => test !== start);
    }
  }
  const open = openTests.at(-1);
  if (open) attempt.results.set(open.id, resultOfEnding(open, context));
  const waitingIds = settingUpIds.filter((id) => !attempt.results.has(id));
  for (const id of waitingIds) attempt.results.set(id, attempt.unreported);
  attempt.blamedIds = [...(open ? [open.id] : []), ...waitingIds];
  if (facts.signal === "SIGKILL" && !facts.stoppedFor) {
    attempt.disturbedIds.push(...attempt.blamedIds);
  }
  return attempt;
}

/**
 * Starts the runner. If a neighbouring job may have cost a test that `counts`, it is started again
 * with the machine to itself.
 */
export async function attemptTests(
  services: RunServices,
  program: TestedProgram,
  selection: Selection,
  counts: (id: string) => boolean = () => true,
): Promise<Attempt> {
  const { pool, scratch } = services;
  async function attemptIn(slot: Slot): Promise<Attempt> {
    const { facts, events } = await startRunner(services, slot.main, program, selection);
    const attempt = readEvents(events, { program, facts, scratchRoot: scratch.root });
    failIfDiskFull(facts.stderr, scratch.root);
    if (events.length === 0 && facts.exitCode !== 0) {
      await program.executable.failIfRuntimeBroken(slot.helper, facts);
    }
    return attempt;
  }
  const first = await pool.use(attemptIn);
  if (!first.disturbedIds.some(counts)) return first;
  const second = await pool.useAlone(attemptIn);
  for (const id of first.disturbedIds) {
    const [before, after] = [first.results.get(id), second.results.get(id)];
    if (before?.verdict !== "TLE" || !after) continue;
    second.results.set(id, { ...after, rerun: { firstCpuMs: before.cpuMs } });
  }
  return second;
}
