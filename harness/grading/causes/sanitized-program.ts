// Any kind of case can be judged with the sanitizers: it is given a revised plan, other limits, and
// slots that watch what the program's runs report.
import { statSync } from "node:fs";
import { readRange } from "../../common/chunks.ts";
import { removeTree } from "../../common/files.ts";
import { memoised } from "../../common/memo.ts";
import { MIB } from "../../common/units.ts";
import { type Executable, executableOf } from "../../languages/build.ts";
import { type Findings, findingsIn } from "../../languages/c/causes/findings.ts";
import {
  leftThreadsRunning,
  ownFailureIn,
  type Report,
  reportsIn,
} from "../../languages/c/causes/reports.ts";
import {
  hasLineTables,
  isSanitized,
  type RunSettings,
  SANITIZER_STATUS,
  sanitizedPlan,
  sanitizerEnvironment,
  type Variant,
} from "../../languages/c/causes/sanitized-build.ts";
import { sanitizersFor } from "../../languages/c/causes/sanitizers.ts";
import { symbolize } from "../../languages/c/causes/symbolize.ts";
import { type OwnPlace, ownPlaces } from "../../languages/causes/own-places.ts";
import { compileInto } from "../../languages/compile.ts";
import type { BuildPlan } from "../../languages/plan.ts";
import type { CaseResult } from "../../record/schema.ts";
import type { RunFacts } from "../../sandbox/runner.ts";
import type { SuiteTask } from "../kinds/kind.ts";
import { kindOf } from "../kinds/kinds.ts";
import type { Suite } from "../ready.ts";
import type { JudgeServices } from "../services.ts";
import { STOPPED_VERDICTS, Unobservable } from "./judged-case.ts";
import { type Watch, WatchedPool } from "./watched-pool.ts";

export interface RunTerms extends RunSettings {
  timeLimitMs: number;
  memoryLimitKiB: number;
  stackKiB: number;
}

export interface SanitizedRun extends Findings {
  result: CaseResult;
  /** It neither passed a limit, nor was ended by a signal or a sanitizer. */
  hasExited: boolean;
  leftThreadsRunning: boolean;
  compilerOutput: string;
}

interface Sighting {
  facts: RunFacts;
  stderr: string;
}

const STDERR_BYTES_READ = MIB;

/** The facts hold too little of it for a long stack, and the file lacks its end past a limit. */
function wholeStderr({ stderr, stderrPath }: RunFacts): string {
  if (!stderrPath || stderr === "") return stderr;
  const start = Math.max(0, statSync(stderrPath).size - STDERR_BYTES_READ);
  const kept = readRange(stderrPath, start, STDERR_BYTES_READ).toString();
  return reportsIn(kept).length > 0 ? kept : stderr;
}

/** A run that was stopped has not crashed. An interactor stops a program that it has rejected. */
function hasCrashed({ facts: { exitCode, stoppedFor }, stderr }: Sighting): boolean {
  if (exitCode === SANITIZER_STATUS) return reportsIn(stderr).length > 0;
  return exitCode === undefined && !stoppedFor;
}

/** One program, as one suite builds it. Its builds last until `close`. */
export class SanitizedProgram {
  readonly ownPlace: OwnPlace;
  readonly #services: JudgeServices;
  readonly #task: SuiteTask<Suite>;
  readonly #plan: BuildPlan;
  readonly #builds = new Map<Variant, Promise<{ plan: BuildPlan; executable: Executable }>>();
  readonly #folders: string[] = [];

  constructor(services: JudgeServices, task: SuiteTask<Suite>, plan: BuildPlan) {
    this.#services = services;
    this.#task = task;
    this.#plan = plan;
    this.ownPlace = ownPlaces(task.program, plan.source, task.problem.build);
  }

  /** Throws CompileError, MissingToolchain or Unobservable. */
  async run(caseName: string, terms: RunTerms): Promise<SanitizedRun> {
    if (!kindOf(this.#task.suite).allowsSecondLook) {
      throw new Unobservable(`${caseName} is of a kind that cannot be run again`);
    }
    const { variant } = terms;
    const { plan, executable } = await memoised(this.#builds, variant, () => this.#build(variant));
    const sightings: Sighting[] = [];
    const watch: Watch = async (request, runner) => {
      const { command } = request;
      if (!command.access.includes(executable.folder)) return runner.run(request);
      const env = { ...command.env, ...sanitizerEnvironment(terms) };
      const watched = { ...command, env, stackKiB: terms.stackKiB };
      const facts = await runner.run({ ...request, command: watched, keepStderr: true });
      sightings.push({ facts, stderr: wholeStderr(facts) });
      return facts;
    };
    const result = await this.#judge(caseName, terms, { plan, executable, watch });

    const reports = sightings.flatMap(({ stderr }) => reportsIn(stderr));
    const isBroken = sightings.some(({ stderr }) => ownFailureIn(stderr));
    if (isBroken && reports.length === 0) throw new Unobservable("the sanitizers themselves fail");
    if (result.verdict === "JE") throw new Unobservable(`the judge fails on ${caseName}`);
    if (result.verdict === "AC" && sightings.length === 0) {
      throw new Unobservable(`${caseName} does not start it in a way that can be watched`);
    }
    const { leak, ...findings } = await this.#findingsIn(reports, executable);
    // A whole stack with no line of the student's is that of a driver, a test or a library.
    const isForeign = terms.tracesThroughLibraries && !leak?.place && hasLineTables(executable);
    return {
      ...findings,
      leak: isForeign ? undefined : leak,
      result,
      hasExited: !STOPPED_VERDICTS.includes(result.verdict) && !sightings.some(hasCrashed),
      leftThreadsRunning: sightings.some(({ stderr }) => leftThreadsRunning(stderr)),
      compilerOutput: executable.compilerOutput,
    };
  }

  close(): void {
    for (const folder of this.#folders) removeTree(folder);
  }

  /** Not through the builder: what these builds show is cached, and they themselves are large. */
  async #build(variant: Variant): Promise<{ plan: BuildPlan; executable: Executable }> {
    const { languages, pool, scratch, timeFactor } = this.#services;
    const plan = sanitizedPlan(this.#plan, variant, await sanitizersFor(languages));
    const folder = scratch.newFolder();
    this.#folders.push(folder);
    const built = await pool.use(({ main }) => compileInto(plan, folder, main, timeFactor));
    const executable = executableOf(plan, folder, built.entry, built.output);
    if (!isSanitized(executable)) {
      throw new Unobservable("its build links it in a way that leaves the sanitizers out");
    }
    return { plan, executable: { ...executable, failIfRuntimeBroken: async () => {} } };
  }

  async #judge(
    caseName: string,
    { timeLimitMs, memoryLimitKiB }: RunTerms,
    { plan, executable, watch }: { plan: BuildPlan; executable: Executable; watch: Watch },
  ): Promise<CaseResult> {
    const { problem, suite, program } = this.#task;
    const services = { ...this.#services, pool: new WatchedPool(this.#services.pool, watch) };
    const results: CaseResult[] = [];
    await kindOf(suite).judge(services, {
      problem: { ...problem, timeLimitMs, memoryLimitKiB },
      suite: { ...suite, cases: suite.cases.filter(({ name }) => name === caseName) },
      program,
      plan,
      isSecondLook: true,
      build: async () => executable,
      report: (result) => results.push(result),
      reportFault(_name, error) {
        throw error;
      },
    });
    const result = results.find(({ name }) => name === caseName);
    if (!result) throw new Error(`${caseName} got no result with the sanitizers`);
    return result;
  }

  async #findingsIn(reports: Report[], executable: Executable): Promise<Findings> {
    if (reports.length === 0) return {};
    const { pool, languages } = this.#services;
    const { addr2line } = await sanitizersFor(languages);
    const frames = reports.flatMap(({ stacks }) => stacks.flatMap((stack) => stack.frames));
    const linesOf = await pool.use(({ main }) => symbolize(frames, executable, addr2line, main));
    return findingsIn(reports, linesOf, this.ownPlace);
  }
}
