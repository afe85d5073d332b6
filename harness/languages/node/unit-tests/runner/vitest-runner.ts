// vitest's own runner, in its worker thread, extended to choose tests and to report each at once.
import { readFileSync, writeSync } from "node:fs";
import { createRequire, SourceMap } from "node:module";
import { join, relative } from "node:path";
import { stripVTControlCharacters } from "node:util";
import type { RunnerTask, RunnerTestCase, RunnerTestFile, RunnerTestSuite } from "vitest";
import * as vitest from "vitest";
import {
  buildFolder,
  chosenIds,
  manifest,
  type Outcome,
  outcomeOfError,
  reportBroken,
  reportEnd,
  reportLoading,
  reportSetUp,
  reportStart,
  type Start,
  type TestName,
  withMissing,
} from "./report.ts";
import { offerStandIns } from "./stand-in.ts";

const mode = process.env.CASEJUDGE_MODE;
const chosen = chosenIds(mode);
const compiledPath = (name: string, folder = ""): string =>
  join(buildFolder, ".tests/compiled", folder, `${manifest.compiled.indexOf(name)}.js`);

/** A worker's streams pass through the main thread, too late to tell which test printed. */
function printDirectly(stream: NodeJS.WriteStream, descriptor: number): void {
  stream.write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
    writeSync(descriptor, Buffer.from(chunk));
    const done = rest.at(-1);
    if (typeof done === "function") done();
    return true;
  };
}

/** vitest leaves `require` to Node, which knows no TypeScript. */
function requireCompiled(module: NodeJS.Module, path: string): void {
  const code = readFileSync(compiledPath(relative(buildFolder, path), "required"), "utf8");
  (module as NodeJS.Module & { _compile(code: string, path: string): void })._compile(code, path);
}

/** vitest keeps the lines of what it loads, but those of a compiled file are not the student's. */
function withSourceLines(trace: string): string {
  return trace.replace(/(\/[^:()\n]+):(\d+):\d+/g, (place, path: string, line: string) => {
    const name = relative(buildFolder, path);
    if (!manifest.compiled.includes(name)) return place;
    const map = new SourceMap(JSON.parse(readFileSync(`${compiledPath(name)}.map`, "utf8")));
    const entry = map.findEntry(Number(line) - 1, Number.MAX_SAFE_INTEGER);
    return "originalLine" in entry ? `${path}:${entry.originalLine + 1}:1` : place;
  });
}

function failureOf({ result }: RunnerTask): Outcome {
  const [error] = result?.errors ?? [];
  const { status, message, trace = "" } = outcomeOfError(error);
  // The message shortens long values, which the difference shows.
  const difference = message?.includes("…") && error?.diff ? `\n${error.diff}` : "";
  return {
    // Matchers that are not chai's throw plain errors.
    status: error && "expected" in error ? "failed" : status,
    message: stripVTControlCharacters(message + difference),
    trace: withSourceLines(stripVTControlCharacters(trace)),
  };
}

function outcomeOf(test: RunnerTestCase): Outcome {
  const state = test.result?.state;
  if (state === "fail") return failureOf(test);
  return { status: state === "pass" ? "passed" : "skipped" };
}

const fileNameOf = (path: string): string =>
  manifest.tests.find((test) => join(buildFolder, test.path) === path)?.name ?? path;

const testsIn = (task: RunnerTask): RunnerTestCase[] =>
  task.type === "suite" ? task.tasks.flatMap(testsIn) : [task];

// Before version 4.1 it has another name and place.
const UsualRunner = vitest.TestRunner ?? (await import("vitest/runners")).VitestTestRunner;

export default class ReportingRunner extends UsualRunner {
  readonly #names = new Map<RunnerTask, TestName>();
  #open: { test: RunnerTestCase; start: Start } | undefined;

  #idsIn(task: RunnerTask): string[] {
    return testsIn(task)
      .filter((test) => test.mode === "run")
      .flatMap((test) => this.#names.get(test)?.id ?? []);
  }

  /** vitest calls nothing after a test that skips itself, so whatever comes next ends it. */
  #endOpenTest(): void {
    if (!this.#open) return;
    const { test, start } = this.#open;
    this.#open = undefined;
    reportEnd(this.#names.get(test)?.id ?? "", withMissing(outcomeOf(test)), start);
  }

  #choose(task: RunnerTask, name: TestName): void {
    this.#names.set(task, name);
    task.concurrent = false;
    task.shuffle = false;
    if (task.type === "suite") {
      for (const [index, child] of task.tasks.entries()) {
        const titles = [...name.titles, child.name];
        this.#choose(child, { id: `${name.id}/${index + 1}`, file: name.file, titles });
      }
      if (task.result?.state === "fail") reportBroken({ file: name.file }, failureOf(task));
      else if (this.#idsIn(task).length === 0) task.mode = "skip";
      return;
    }
    const isSkipped = task.mode !== "run" || task.fails;
    if (!chosen && (isSkipped || mode === "list")) {
      reportEnd(name.id, { status: isSkipped ? "skipped" : "passed" }, reportStart(name));
    }
    if (isSkipped || mode === "list" || chosen?.includes(name.id) === false) task.mode = "skip";
  }

  onBeforeCollect(paths: string[]): void {
    const prefixes = paths.map((path) => `${fileNameOf(path)}/`);
    reportLoading(chosen?.filter((id) => prefixes.some((prefix) => id.startsWith(prefix))) ?? []);
  }

  onCollected(files: RunnerTestFile[]): void {
    for (const file of files) {
      const name = fileNameOf(file.filepath);
      this.#choose(file, { id: name, file: name, titles: [] });
    }
  }

  override async onBeforeRunSuite(suite: RunnerTestSuite): Promise<void> {
    this.#endOpenTest();
    if (suite.mode === "run") reportSetUp(this.#idsIn(suite));
    await super.onBeforeRunSuite(suite);
  }

  override async onAfterRunSuite(suite: RunnerTestSuite): Promise<void> {
    this.#endOpenTest();
    const ids = testsIn(suite).flatMap((test) => this.#names.get(test)?.id ?? []);
    if (suite.result?.errors?.length) reportBroken({ ids }, failureOf(suite));
    // The usual runner would now write snapshots, and take those of unchosen tests for obsolete.
    if (!("filepath" in suite)) await super.onAfterRunSuite(suite);
    else reportLoading([]);
  }

  override async onBeforeRunTask(test: RunnerTestCase): Promise<void> {
    this.#endOpenTest();
    await super.onBeforeRunTask(test);
    const name = this.#names.get(test);
    if (name && test.mode === "run") this.#open = { test, start: reportStart(name) };
  }

  override onAfterRunTask(test: RunnerTestCase): void {
    super.onAfterRunTask(test);
    this.#endOpenTest();
  }
}

offerStandIns();
printDirectly(process.stdout, 1);
printDirectly(process.stderr, 2);
for (const ending of [".ts", ".cts", ".mts"]) {
  createRequire(import.meta.url).extensions[ending] = requireCompiled;
}
