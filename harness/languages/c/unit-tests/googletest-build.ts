// The submission, the runner and each file of tests are compiled apart. The last two are the slow
// part, and are compiled once for all the submissions whose headers are alike.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { removeTree } from "../../../common/files.ts";
import { endingOf, isHeader } from "../../../programs/names.ts";
import { type BuildJob, CompileError, type SourceFile } from "../../language.ts";
import type { SpeedUp } from "../../speed-up.ts";
import { firstError } from "../../tool-output.ts";
import { asArgument, searchPath } from "../../tools.ts";
import type { SharedBuilds } from "../../unit-tests/shared-builds.ts";
import { needsReference, runnerFilesIn, TESTS_FOLDER } from "../../unit-tests/test-plan.ts";
import { writeSource } from "../../write-source.ts";
import { C_DIALECT, CPP_DIALECT } from "../c-family.ts";
import { usualOptions } from "../c-options.ts";
import type { GoogleTest } from "./find-googletest.ts";
import { linkMending } from "./link-tests.ts";
import { errorsIn, STAND_IN_DECLARATION, TestMender } from "./mend-tests.ts";
import { GIVEN_FOLDER, isUnit, type OfferedSources } from "./offer-sources.ts";

/** One submission's build with the tests. */
export interface GoogleTestBuild {
  /** A compiler of C++, which compiles C too. */
  compiler: { path: string; isClang: boolean };
  googleTest: GoogleTest;
  shared: SharedBuilds;
  precompiledHeaderFor(options: string[]): SpeedUp;
  offered: OfferedSources;
  usesGmock: boolean;
  /** Whether the course's flags are those for C. */
  isC: boolean;
  isListing: boolean;
}

export const PRECOMPILED_HEADER = "gtest/gtest.h";

const PROGRAM = "program.bin";
const OBJECTS = `${TESTS_FOLDER}/objects`;
const RUNNER_SOURCE = `${TESTS_FOLDER}/runner`;
const STAND_IN_HEADER = { name: `${TESTS_FOLDER}/missing.h`, text: `${STAND_IN_DECLARATION}\n` };
const MOST_ROUNDS = 5;
/** The flags that mean the same in C and in C++. */
const NEUTRAL_FLAG = /^-([DUOglLmI]|f|static-lib|Wl,|pthread)/;
const LINKER_FLAG = /^-([lL]|Wl,|static-lib)/;

function flagsFor(language: "c" | "c++", { isC }: GoogleTestBuild, flags: string[]): string[] {
  return isC === (language === "c") ? flags : flags.filter((flag) => NEUTRAL_FLAG.test(flag));
}

function runCompiler(build: GoogleTestBuild, job: BuildJob, args: string[], access: string[] = []) {
  const { path } = build.compiler;
  return job.compile({
    argv: [path, ...args],
    env: { PATH: searchPath(path) },
    access,
    mayFork: true,
  });
}

const unitsAmong = (files: SourceFile[], { included }: OfferedSources): SourceFile[] =>
  files.filter(({ name }) => isUnit(name) && !included.has(name));

/** As in any other build, but by its own ending. Gives the warnings. */
function compilePlainly(build: GoogleTestBuild, job: BuildJob, name: string, object: string) {
  const dialect =
    endingOf(name) === ".c" && (build.isC || name.startsWith(GIVEN_FOLDER))
      ? C_DIALECT
      : CPP_DIALECT;
  const flags = flagsFor(dialect.name, build, job.flags).filter((flag) => !LINKER_FLAG.test(flag));
  return runCompiler(build, job, [
    ...["-c", "-x", dialect.name, asArgument(name), "-o", object],
    ...usualOptions(dialect, flags, build.compiler.isClang),
  ]);
}

/** Optimising takes most of the time, and matters only where the tests hold the student's code. */
function optionsForTests(build: GoogleTestBuild, job: BuildJob, isOptimised: boolean): string[] {
  const { compiler, googleTest } = build;
  const flags = flagsFor("c++", build, job.flags).filter((flag) => !LINKER_FLAG.test(flag));
  const isInUsualPlace = ["/usr/include", "/usr/local/include"].includes(googleTest.includeFolder);
  return [
    ...usualOptions(CPP_DIALECT, [...(isOptimised ? [] : ["-O0"]), ...flags], compiler.isClang),
    ...(isInUsualPlace ? [] : ["-isystem", googleTest.includeFolder]),
    "-w",
    // No line of the tests is quoted, and an error in a macro is placed where that was used.
    ...(compiler.isClang
      ? ["-fno-caret-diagnostics", "-ferror-limit=0"]
      : ["-fno-diagnostics-show-caret", "-ftrack-macro-expansion=0"]),
  ];
}

async function compileWithGoogleTest(
  build: GoogleTestBuild,
  job: BuildJob,
  options: string[],
  args: string[],
): Promise<void> {
  const { compiler, precompiledHeaderFor } = build;
  const header = compiler.isClang ? undefined : await precompiledHeaderFor(options).whenReady();
  const headerOptions = [...(header ? ["-I", header] : []), "-include", PRECOMPILED_HEADER];
  await runCompiler(
    build,
    job,
    ["-c", ...options, ...headerOptions, ...args],
    header ? [header] : [],
  );
}

/** The lines about the submission's own files. The others name lines of the tests. */
function errorOfSubmission(output: string, own: SourceFile[]): CompileError {
  const lines = output.split("\n").flatMap((line) => {
    const [, path = "", rest] = line.match(/^([^:]+)(:.*)/) ?? [];
    const name = posix.normalize(path);
    return own.some((file) => file.name === name) ? `${name}${rest}\n` : [];
  });
  return new CompileError(
    firstError(lines.join("")) ?? "The program does not compile.",
    lines.join(""),
  );
}

/** Gives what the submission lacks. */
async function compileMending(
  build: GoogleTestBuild,
  job: BuildJob,
  compile: () => Promise<void>,
): Promise<string[]> {
  const mender = new TestMender();
  let { given } = build.offered;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    writeSource(job.folder, given);
    try {
      await compile();
      if (!build.isListing || !mender.hasRemovedTests) return [...mender.causes];
      break;
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      const errors = errorsIn(error.output, (name) => name.startsWith(GIVEN_FOLDER));
      if (errors.isOfSubmission) throw errorOfSubmission(error.output, job.source.files);
      if (errors.misfits.length === 0) throw new CompileError(error.message);
      given = given.map((file) => mender.mend(file, errors.misfits));
    }
  }
  const [cause = "The tests do not compile with the submission."] = mender.causes;
  if (build.isListing) throw needsReference(cause);
  throw new CompileError(cause, [...mender.causes].join("\n"));
}

/** Gives the objects, with the tests' first, and what the submission lacks. */
async function compileGiven(build: GoogleTestBuild, job: BuildJob) {
  const { offered, shared, usesGmock } = build;
  const { seenByTests, given } = offered;
  const holdsAllCode = seenByTests.length > 0 && unitsAmong(offered.own, offered).length === 0;
  const options = optionsForTests(
    build,
    job,
    holdsAllCode || seenByTests.some(({ name }) => isUnit(name)),
  );
  const objects: string[] = [];
  const lacks: string[] = [];
  for (const [index, { name }] of unitsAmong(given, offered).entries()) {
    const folder = `${OBJECTS}/given-${index}`;
    const [object, lacksPath] = [`${folder}/unit.o`, join(job.folder, folder, "lacks.json")];
    const compile = async (): Promise<void> => {
      if (endingOf(name) === ".c") return void (await compilePlainly(build, job, name, object));
      // C that is read as C++ converts its pointers without a cast.
      const leniency =
        build.isC && seenByTests.some((file) => isUnit(file.name)) ? ["-fpermissive"] : [];
      const args = [...leniency, "-include", STAND_IN_HEADER.name, "-x", "c++", name, "-o", object];
      await compileWithGoogleTest(build, job, options, args);
    };
    const inputs = [name, given, seenByTests, job.dataFiles, options, build.isC, build.isListing];
    await shared.fill(join(job.folder, folder), inputs, async () => {
      writeFileSync(lacksPath, JSON.stringify(await compileMending(build, job, compile)));
    });
    objects.push(object);
    lacks.push(...JSON.parse(readFileSync(lacksPath, "utf8")));
  }

  const runner = `${OBJECTS}/runner/unit.o`;
  const runnerOptions = optionsForTests(build, job, false);
  await shared.fill(dirname(join(job.folder, runner)), [runnerOptions, usesGmock], () => {
    writeSource(join(job.folder, RUNNER_SOURCE), runnerFilesIn("c/unit-tests/runner"));
    return compileWithGoogleTest(build, job, runnerOptions, [
      `-DCASEJUDGE_GIVEN_FOLDER="${GIVEN_FOLDER}"`,
      ...(usesGmock ? ["-DCASEJUDGE_GMOCK"] : []),
      ...[`${RUNNER_SOURCE}/runner.cc`, "-o", runner],
    ]);
  });
  return { objects: [...objects, runner], lacks };
}

export async function buildWithGoogleTest(build: GoogleTestBuild, job: BuildJob): Promise<string> {
  const { offered, googleTest, usesGmock } = build;
  const { folder, source } = job;
  removeTree(join(folder, TESTS_FOLDER));
  mkdirSync(join(folder, OBJECTS), { recursive: true });
  // The tests are written only later, so that no message about the submission can quote them.
  const isIncluded = ({ name }: SourceFile): boolean =>
    isHeader(name) || offered.included.has(name);
  writeSource(folder, [...offered.given.filter(isIncluded), STAND_IN_HEADER]);
  const ownUnits = unitsAmong(source.files, offered);
  const ownObjects = ownUnits.map((_, index) => `${OBJECTS}/own-${index}.o`);
  let warnings = "";
  for (const [index, { name }] of ownUnits.entries())
    warnings += await compilePlainly(build, job, name, ownObjects[index] as string);

  const { objects, lacks } = await compileGiven(build, job);
  const libraries = [
    ...(usesGmock && googleTest.gmock ? [googleTest.gmock] : []),
    googleTest.gtest,
  ];
  const link = (options: string[], standIns?: string): Promise<string> => {
    const file = { name: `${OBJECTS}/stand-ins.c`, text: standIns ?? "" };
    writeSource(folder, [file]);
    return runCompiler(build, job, [
      ...[...objects, ...ownObjects],
      ...(standIns ? ["-w", "-x", "c", file.name, "-x", "none"] : []),
      ...[...libraries, `-Wl,-rpath,${dirname(googleTest.gtest)}`],
      // Of two definitions the first counts, which is the instructor's.
      ...["-Wl,--wrap=main", "-Wl,--allow-multiple-definition", ...options],
      ...job.flags.filter((flag) => NEUTRAL_FLAG.test(flag)),
      ...["-pthread", "-lm", "-o", PROGRAM],
    ]);
  };
  const missing = await linkMending(link, {
    all: [...offered.given, ...source.files],
    inC: build.isC ? ownUnits : [],
  });
  removeTree(join(folder, TESTS_FOLDER));
  const sentences = [...new Set([...lacks, ...missing])].map((sentence) => `${sentence}\n`);
  job.warn?.(sentences.join("") + warnings);
  return PROGRAM;
}
