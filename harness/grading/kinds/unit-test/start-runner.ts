// One start of a runner, up to the events that it gave.
import { statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readRange } from "../../../common/chunks.ts";
import { MIB } from "../../../common/units.ts";
import type { TestCommand } from "../../../course/unit-tests.ts";
import type { Executable } from "../../../languages/build.ts";
import {
  CHOSEN_FILE,
  EVENTS_FILE,
  parseEvents,
  type RunMode,
  SKIPPED_FILE,
  type TestEvent,
} from "../../../languages/unit-tests/events.ts";
import { eventsOfReport } from "../../../languages/unit-tests/reports/reports.ts";
import type { RunFacts, RunLimits, Runner, RunRequest } from "../../../sandbox/runner.ts";
import { type CaseLimits, caseLimits, stopLimits } from "../../limits.ts";
import type { ProblemLimits } from "../../ready.ts";
import type { RunServices } from "../../services.ts";
import { frameworkWithId } from "./plan.ts";
import type { TestSetup } from "./suite.ts";

/** A program that was built with the tests, and the terms on which it runs. */
export interface TestedProgram {
  executable: Executable;
  setup: TestSetup;
  /** For each test, or for the whole of a command. */
  limits: CaseLimits;
}

export interface Selection {
  mode: RunMode;
  chosenIds?: string[];
  otherIds?: string[];
}

export interface RunnerRun {
  facts: RunFacts;
  events: TestEvent[];
}

/** A command may compile, or start a runtime of any size. */
const COMMAND_ALLOWANCE_KIB = 1024 * 1024;
/** Bounds a run whose tests are not yet counted, and a program that forges events. */
const UNCOUNTED_TESTS = 1000;
/** Events must fit, however low a problem's output limit is. */
const OUTPUT_BYTES = { least: 32 * MIB, most: 256 * MIB };

export function testedProgram(
  { timeFactor }: RunServices,
  problem: ProblemLimits,
  setup: TestSetup,
  executable: Executable,
): TestedProgram {
  const limits = caseLimits(problem, 0, executable.language, timeFactor);
  const { runner } = setup;
  if ("command" in runner) {
    limits.timeMs = runner.command.timeLimitMs * timeFactor;
    limits.allowanceKiB += COMMAND_ALLOWANCE_KIB;
  } else limits.allowanceKiB += frameworkWithId(runner.framework).memoryAllowanceKiB;
  return { executable, setup, limits };
}

function workingFiles({ executable, setup }: TestedProgram): NonNullable<RunRequest["files"]> {
  // A framework builds with jars, and copying them for each run would be slow.
  const isNeeded = (name: string): boolean => "command" in setup.runner || !name.endsWith(".jar");
  const given = setup.data
    .filter(({ name }) => isNeeded(name))
    .map(({ name, file }) => ({ name, path: file.path }));
  const clashes = (own: string): boolean =>
    given.some(({ name }) => `${name}/`.startsWith(`${own}/`) || own.startsWith(`${name}/`));
  const isOurs = (own: string): boolean => [EVENTS_FILE, CHOSEN_FILE, SKIPPED_FILE].includes(own);
  const own = executable.workingFiles.filter(({ name }) => !clashes(name) && !isOurs(name));
  return [...own, ...given];
}

/** Runners name files by a folder that differs from run to run. */
export const withoutFolders = (text: string, scratchRoot: string): string =>
  text
    .replaceAll(`${scratchRoot}/`, "<scratch>/")
    .replace(/(file:\/\/)?<scratch>\/([\d-]+\/)?(scratch\/)?(\.\/)?/g, "");

const textOf = (path: string): string =>
  readRange(path, 0, Math.min(statSync(path).size, OUTPUT_BYTES.least)).toString();

const writtenTexts = ({ written = [] }: RunFacts): string[] =>
  written.flatMap((file) => ("path" in file ? [textOf(file.path)] : []));

async function startCommand(
  runner: Runner,
  program: TestedProgram,
  { reports }: TestCommand,
  scratchRoot: string,
): Promise<RunnerRun> {
  const { executable, limits } = program;
  const facts = await runner.run({
    command: executable.command(limits.memoryKiB),
    limits: { ...stopLimits(limits), outputBytes: OUTPUT_BYTES.least },
    files: workingFiles(program),
    collect: reports,
  });
  const texts = reports.length > 0 ? writtenTexts(facts) : [textOf(facts.outputPath)];
  return { facts, events: eventsOfReport(texts.map((text) => withoutFolders(text, scratchRoot))) };
}

function limitsOfWholeRun(step: RunLimits, startUpMs: number, testCount: number): RunLimits {
  // A test, a set-up before it and a tear-down after it.
  const steps = 3 * (testCount + 1);
  const outputBytes = Math.min(steps * step.outputBytes, OUTPUT_BYTES.most);
  return {
    ...step,
    cpuMs: startUpMs + steps * step.cpuMs,
    idleMs: steps * step.idleMs,
    outputBytes: Math.max(outputBytes, step.outputBytes, OUTPUT_BYTES.least),
  };
}

/** What the program printed is readable until the runner's next run. */
export async function startRunner(
  { scratch, timeFactor }: RunServices,
  runner: Runner,
  program: TestedProgram,
  { mode, chosenIds, otherIds = [] }: Selection,
): Promise<RunnerRun> {
  const { executable, setup, limits } = program;
  if ("command" in setup.runner)
    return startCommand(runner, program, setup.runner.command, scratch.root);
  const startUpCpuMs = frameworkWithId(setup.runner.framework).startUpMs * timeFactor;
  const step = stopLimits(limits);
  const { cpuMs, idleMs, outputBytes } = step;
  const facts = await scratch.inNewFolder((folder) => {
    const fileOf = (name: string, ids: string[] = []): { name: string; path: string } => {
      writeFileSync(join(folder, name), ids.map((id) => `${id}\n`).join(""));
      return { name, path: join(folder, name) };
    };
    const choice = [fileOf(CHOSEN_FILE, chosenIds), fileOf(SKIPPED_FILE, otherIds)];
    return runner.run({
      command: executable.command(limits.memoryKiB, [mode]),
      limits: limitsOfWholeRun(step, startUpCpuMs, chosenIds?.length ?? UNCOUNTED_TESTS),
      steps: { file: EVENTS_FILE, cpuMs, idleMs, outputBytes, startUpCpuMs },
      files: [...workingFiles(program), ...choice],
      collect: [EVENTS_FILE],
    });
  });
  return { facts, events: writtenTexts(facts).flatMap(parseEvents) };
}
