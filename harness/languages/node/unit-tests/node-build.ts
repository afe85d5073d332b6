// What the builds for vitest and node:test share.

import { join } from "node:path";
import { removeTree } from "../../../common/files.ts";
import { hashBytes } from "../../../common/hash.ts";
import { fillBuildFolder } from "../../build-folder.ts";
import { shippedFiles } from "../../calls/shipped-code.ts";
import { type BuildJob, CompileError, type SourceFile, type Toolchain } from "../../language.ts";
import type { BuildPlan } from "../../plan.ts";
import { asArgument } from "../../tools.ts";
import type { TestFiles } from "../../unit-tests/framework.ts";
import { SharedBuilds } from "../../unit-tests/shared-builds.ts";
import { asLines, planWithTests, TESTS_FOLDER } from "../../unit-tests/test-plan.ts";
import { writeSource } from "../../write-source.ts";
import { COMMON_OPTIONS, findEsbuild, optionsSuiting } from "../esbuild.ts";
import { GIVEN_FOLDER, isSettings, type OfferedModules, RUNNER_FOLDER } from "./offer-modules.ts";
import { CODE_ENDING } from "./resolve.ts";
import type { Manifest } from "./runner/manifest.ts";
import { titlesIn } from "./test-syntax.ts";

/** What differs between the two frameworks. */
export interface NodeTestBuild {
  version: string;
  access: string[];
  offered: OfferedModules;
  /** Makes the tests ready to load, once every file is written. */
  prepare(job: BuildJob): Promise<Pick<Manifest, "tests" | "compiled">>;
  /** The runner's file, with Node's options before it and its own arguments after. */
  command(runnerFolder: string): string[];
  runnerHeapKiB: number;
}

const RUNNER_ENTRIES = ["node-test-main", "vitest-main", "vitest-runner"];
const runners = new SharedBuilds();

export const runEsbuild = (job: BuildJob, args: string[]): Promise<string> =>
  job.compile({ argv: [findEsbuild().path, ...COMMON_OPTIONS, ...args] });

/** Turns each file by itself into plain JavaScript, named by its index. */
export async function compileEach(
  job: BuildJob,
  files: SourceFile[],
  folder: string,
  options: string[] = [],
): Promise<void> {
  if (files.length === 0) return;
  await runEsbuild(job, [
    ...files.map(({ name }, index) => `${index}=${asArgument(name)}`),
    ...optionsSuiting(files),
    ...job.flags,
    ...[`--outdir=${folder}`, "--sourcemap=external", "--sources-content=false", ...options],
  ]);
}

function buildRunner(job: BuildJob): Promise<void> {
  const sources = `${TESTS_FOLDER}/runner-source`;
  return runners.fill(join(job.folder, RUNNER_FOLDER), "runner", async () => {
    writeSource(join(job.folder, sources), shippedFiles("node/unit-tests/runner"));
    await runEsbuild(job, [
      ...RUNNER_ENTRIES.map((name) => `./${sources}/${name}.ts`),
      ...["--bundle", "--format=esm", "--packages=external", "--tsconfig-raw={}"],
      ...[`--outdir=${RUNNER_FOLDER}`, "--out-extension:.js=.mjs"],
    ]);
    removeTree(join(job.folder, sources));
  });
}

/** esbuild quotes the line of each error, so of one in the tests only the heading is kept. */
function withoutTestSource(error: unknown): unknown {
  if (!(error instanceof CompileError) || !error.output.includes(`${TESTS_FOLDER}/`)) return error;
  const place = error.output.match(/^ +\S*\.tests\/given\/(.+?:\d+):/m)?.[1];
  const message = `${error.message}${place ? ` (${place})` : ""}`;
  return new CompileError(message.replaceAll(`${GIVEN_FOLDER}/`, ""));
}

async function build(test: NodeTestBuild, files: TestFiles, job: BuildJob): Promise<string> {
  const { folder, source } = job;
  removeTree(join(folder, TESTS_FOLDER));
  // First and alone, so that a syntax error is told as in any other build.
  const code = source.files.filter(({ name }) => CODE_ENDING.test(name));
  await compileEach(job, code, `${TESTS_FOLDER}/checked`);
  removeTree(join(folder, TESTS_FOLDER));
  await buildRunner(job);
  const data = files.data.filter((file) => !isSettings(file));
  fillBuildFolder(join(folder, GIVEN_FOLDER), [], data);
  // Node would otherwise look for one in the folders above.
  writeSource(folder, [...test.offered.given, { name: "package.json", text: "{}\n" }]);
  const prepared = await test.prepare(job).catch((error) => {
    throw withoutTestSource(error);
  });
  const manifest: Manifest = { ...prepared, titles: titlesIn([...files.tests, ...files.support]) };
  writeSource(folder, [{ name: `${RUNNER_FOLDER}/manifest.json`, text: JSON.stringify(manifest) }]);
  job.warn?.(asLines(test.offered.lacks));
  return RUNNER_FOLDER;
}

export function planNodeTests(own: BuildPlan, files: TestFiles, test: NodeTestBuild): BuildPlan {
  const start: Toolchain["start"] = (program, memoryLimitKiB) => {
    const usual = own.toolchain.start(program, memoryLimitKiB + test.runnerHeapKiB);
    // The last argument names the program. A start-up snapshot does not suit worker threads.
    const options = usual.argv.slice(0, -1).filter((word) => !word.startsWith("--snapshot-blob"));
    return {
      ...usual,
      argv: [...options, ...test.command(join(program.folder, program.entry))],
      access: [...(usual.access ?? own.toolchain.access), ...test.access],
    };
  };
  const withoutSettings = {
    ...own,
    dataFiles: own.dataFiles.filter((file) => !isSettings(file)),
    workingNames: own.workingNames.filter((name) => !isSettings({ name })),
  };
  return planWithTests(withoutSettings, {
    version: test.version,
    access: test.access,
    files: test.offered.own,
    guesses: test.offered.guesses,
    inputs: [test.offered.given, files.data.map(({ name, base64 }) => name + hashBytes(base64))],
    build: (job) => build(test, files, job),
    start,
  });
}
