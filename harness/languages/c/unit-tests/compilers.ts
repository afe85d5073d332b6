import { endingOf } from "../../../programs/names.ts";
import type { BuildJob, SourceFile } from "../../language.ts";
import type { SpeedUp } from "../../speed-up.ts";
import { asArgument, searchPath } from "../../tools.ts";
import type { SharedBuilds } from "../../unit-tests/shared-builds.ts";
import { TESTS_FOLDER } from "../../unit-tests/test-plan.ts";
import { C_DIALECT, CPP_DIALECT } from "../c-family.ts";
import { type Dialect, usualOptions } from "../c-options.ts";
import type { GoogleTest } from "./find-googletest.ts";
import { GIVEN_FOLDER, isUnit, type OfferedSources } from "./offer-sources.ts";

/** One submission's build with the tests. */
export interface GoogleTestBuild extends BuildJob {
  /** A compiler of C++, which compiles C too. */
  compiler: { path: string; isClang: boolean };
  googleTest: GoogleTest;
  shared: SharedBuilds;
  precompiledHeaderFor(options: string[]): SpeedUp;
  offered: OfferedSources;
  usesGmock: boolean;
  /** Whether the submission is in C, and so the flags are those for C. */
  isC: boolean;
  isListing: boolean;
}

export const PRECOMPILED_HEADER = "gtest/gtest.h";
export const OBJECTS_FOLDER = `${TESTS_FOLDER}/objects`;

/** The flags that mean the same in C and in C++. */
const NEUTRAL_FLAG = /^-([DUOfglLmI]|static-lib|Wl,|pthread)/;
const LINKER_FLAG = /^-([lL]|Wl,|static-lib)/;

/** The notes on one error in a template could fill all the output that is kept. */
const KEEP_ERRORS_ONLY = `"$@" 2> ${TESTS_FOLDER}/log; status=$?
grep -a -E 'error|required from here|requested here|space left|quota' ${TESTS_FOLDER}/log >&2
exit $status`;

export const linkerFlagsOf = ({ flags }: GoogleTestBuild): string[] =>
  flags.filter((flag) => NEUTRAL_FLAG.test(flag));

function flagsFor(dialect: Dialect, { isC, flags }: GoogleTestBuild): string[] {
  const areOwn = isC === (dialect === C_DIALECT);
  return flags.filter((flag) => !LINKER_FLAG.test(flag) && (areOwn || NEUTRAL_FLAG.test(flag)));
}

export function runCompiler(build: GoogleTestBuild, args: string[]): Promise<string> {
  const { path } = build.compiler;
  return build.compile({ argv: [path, ...args], env: { PATH: searchPath(path) }, mayFork: true });
}

export const unitsAmong = (files: SourceFile[], { offered }: GoogleTestBuild): SourceFile[] =>
  files.filter(({ name }) => isUnit(name) && !offered.included.has(name));

/** With the options of any other build. Gives the warnings. */
export function compilePlainly(
  build: GoogleTestBuild,
  name: string,
  object: string,
): Promise<string> {
  const isC = endingOf(name) === ".c" && (build.isC || name.startsWith(GIVEN_FOLDER));
  const dialect = isC ? C_DIALECT : CPP_DIALECT;
  return runCompiler(build, [
    ...["-c", "-x", dialect.name, asArgument(name), "-o", object],
    ...usualOptions(dialect, flagsFor(dialect, build), build.compiler.isClang),
  ]);
}

/** For code that includes GoogleTest. */
export function optionsForTests(build: GoogleTestBuild, isOptimised: boolean): string[] {
  const { compiler, googleTest } = build;
  const flags = [...(isOptimised ? [] : ["-O0"]), ...flagsFor(CPP_DIALECT, build)];
  const isInUsualPlace = ["/usr/include", "/usr/local/include"].includes(googleTest.includeFolder);
  return [
    ...usualOptions(CPP_DIALECT, flags, compiler.isClang),
    ...(isInUsualPlace ? [] : ["-isystem", googleTest.includeFolder]),
    "-w",
    // No line of the tests is quoted, and an error in a macro is placed where that was used.
    ...(compiler.isClang
      ? ["-fno-caret-diagnostics", "-ferror-limit=0"]
      : ["-fno-diagnostics-show-caret", "-ftrack-macro-expansion=0"]),
  ];
}

export async function compileWithGoogleTest(
  build: GoogleTestBuild,
  options: string[],
  args: string[],
): Promise<void> {
  const { path, isClang } = build.compiler;
  const header = isClang ? undefined : await build.precompiledHeaderFor(options).whenReady();
  await build.compile({
    argv: [
      ...["/bin/sh", "-c", KEEP_ERRORS_ONLY, "sh", path, "-c", ...options],
      ...(header ? ["-I", header] : []),
      ...["-include", PRECOMPILED_HEADER, ...args],
    ],
    env: { PATH: searchPath(path) },
    access: header ? [header] : [],
    mayFork: true,
  });
}
