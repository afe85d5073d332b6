// The tests and the runner are the slow part of a build. Each is compiled once for all the
// submissions whose headers are alike.

import { readFileSync, writeFileSync } from "node:fs";
import { join, posix } from "node:path";
import { endingOf } from "../../../programs/names.ts";
import { shippedFiles } from "../../calls/shipped-code.ts";
import { CompileError, type SourceFile } from "../../language.ts";
import { firstError } from "../../tool-output.ts";
import { TESTS_FOLDER } from "../../unit-tests/test-plan.ts";
import { writeSource } from "../../write-source.ts";
import {
  compilePlainly,
  compileWithGoogleTest,
  type GoogleTestBuild,
  OBJECTS_FOLDER,
  optionsForTests,
  unitsAmong,
} from "./compilers.ts";
import { errorsIn, STAND_IN_DECLARATION, TestMender } from "./mend-tests.ts";
import { GIVEN_FOLDER, isUnit } from "./offer-sources.ts";

export interface CompiledUnit {
  object: string;
  /** Sentences on what the submission lacks. */
  lacks: string[];
}

const STAND_IN_HEADER = { name: `${TESTS_FOLDER}/missing.h`, text: `${STAND_IN_DECLARATION}\n` };
const MOST_ROUNDS = 5;

/** The lines about the submission's own files. The others name lines of the tests. */
function errorOfSubmission(output: string, own: SourceFile[]): CompileError {
  const lines = output.split("\n").flatMap((line) => {
    const [, path = "", rest] = line.match(/^([^:]+)(:.*)/) ?? [];
    const name = posix.normalize(path);
    return own.some((file) => file.name === name) ? `${name}${rest}\n` : [];
  });
  const text = lines.join("");
  return new CompileError(firstError(text) ?? "The program does not compile.", text);
}

/** Gives what the submission lacks. */
async function compileMending(
  { folder, source, offered, isListing }: GoogleTestBuild,
  compile: () => Promise<unknown>,
): Promise<string[]> {
  const mender = new TestMender();
  const isEmpty = source.files.every(({ text }) => text.trim() === "");
  let { given } = offered;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    writeSource(folder, [...given, STAND_IN_HEADER]);
    try {
      await compile();
      return [...mender.causes];
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      const errors = errorsIn(error.output, (name) => name.startsWith(GIVEN_FOLDER));
      if (errors.isOfSubmission) throw errorOfSubmission(error.output, source.files);
      if (errors.misfits.length === 0) throw new CompileError(error.message);
      given = given.map((file) => mender.mend(file, errors.misfits));
    }
    if (isListing && mender.doubt) throw new CompileError(mender.doubt);
    if (isEmpty && !isListing) break;
  }
  const [cause = "The tests do not compile with the submission."] = mender.causes;
  throw new CompileError(cause, [...mender.causes].join("\n"));
}

/** Compiles one of the instructor's files. */
export async function compileGiven(
  build: GoogleTestBuild,
  { name }: SourceFile,
  index: number,
): Promise<CompiledUnit> {
  const { given, own, seenByTests } = build.offered;
  const includesSource = seenByTests.some((file) => isUnit(file.name));
  // Optimising is slow, and matters only where the student's code is compiled with the tests.
  const holdsAllCode = seenByTests.length > 0 && unitsAmong(own, build).length === 0;
  const options = optionsForTests(build, includesSource || holdsAllCode);
  const folder = `${OBJECTS_FOLDER}/given-${index}`;
  const object = `${folder}/unit.o`;
  const compile = (): Promise<unknown> =>
    endingOf(name) === ".c"
      ? compilePlainly(build, name, object)
      : compileWithGoogleTest(build, options, [
          // C converts its pointers without a cast.
          ...(build.isC && includesSource ? ["-fpermissive"] : []),
          ...["-include", STAND_IN_HEADER.name, "-x", "c++", name, "-o", object],
        ]);
  const lacksPath = join(build.folder, folder, "lacks.json");
  const inputs = [name, given, seenByTests, build.dataFiles, build.flags, options, build.isC];
  await build.shared.fill(join(build.folder, folder), inputs, async () => {
    writeFileSync(lacksPath, JSON.stringify(await compileMending(build, compile)));
  });
  return { object, lacks: JSON.parse(readFileSync(lacksPath, "utf8")) };
}

/** Gives its object. */
export async function compileRunner(build: GoogleTestBuild): Promise<string> {
  const sources = `${TESTS_FOLDER}/runner`;
  const folder = `${OBJECTS_FOLDER}/runner`;
  const options = optionsForTests(build, false);
  await build.shared.fill(join(build.folder, folder), [options, build.usesGmock], () => {
    writeSource(join(build.folder, sources), shippedFiles("c/unit-tests/runner"));
    return compileWithGoogleTest(build, options, [
      `-DCASEJUDGE_GIVEN_FOLDER="${GIVEN_FOLDER}"`,
      ...(build.usesGmock ? ["-DCASEJUDGE_GMOCK"] : []),
      ...[`${sources}/runner.cc`, "-o", `${folder}/unit.o`],
    ]);
  });
  return `${folder}/unit.o`;
}
