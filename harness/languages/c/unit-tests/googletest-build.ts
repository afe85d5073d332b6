import { mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { removeTree } from "../../../common/files.ts";
import { isHeader } from "../../../programs/names.ts";
import { asLines, TESTS_FOLDER } from "../../unit-tests/test-plan.ts";
import { writeSource } from "../../write-source.ts";
import { type CompiledUnit, compileGiven, compileRunner } from "./compile-tests.ts";
import {
  compilePlainly,
  type GoogleTestBuild,
  linkerFlagsOf,
  OBJECTS_FOLDER,
  runCompiler,
  unitsAmong,
} from "./compilers.ts";
import { type Link, linkMending } from "./link-tests.ts";

const PROGRAM = "program.bin";

/** The tests are written only afterwards, so that no message from here can quote them. */
async function compileSubmission(
  build: GoogleTestBuild,
): Promise<{ objects: string[]; warnings: string }> {
  const { given, included } = build.offered;
  const headers = given.filter(({ name }) => isHeader(name) || included.has(name));
  writeSource(build.folder, headers);
  const objects: string[] = [];
  let warnings = "";
  for (const { name } of unitsAmong(build.source.files, build)) {
    const object = `${OBJECTS_FOLDER}/own-${objects.length}.o`;
    warnings += await compilePlainly(build, name, object);
    objects.push(object);
  }
  return { objects, warnings };
}

/** Of two definitions, as of main, the one in the earlier object counts. */
function linkerOf(build: GoogleTestBuild, objects: string[]): Link {
  const { gtest, gmock } = build.googleTest;
  return (options, standIns) => {
    const name = `${OBJECTS_FOLDER}/stand-ins.c`;
    if (standIns) writeSource(build.folder, [{ name, text: standIns }]);
    return runCompiler(build, [
      ...objects,
      ...(standIns ? ["-w", "-x", "c", name, "-x", "none"] : []),
      ...(build.usesGmock && gmock ? [gmock] : []),
      ...[gtest, `-Wl,-rpath,${dirname(gtest)}`],
      ...["-Wl,--wrap=main", "-Wl,--allow-multiple-definition", ...options],
      ...linkerFlagsOf(build),
      ...["-pthread", "-lm", "-o", PROGRAM],
    ]);
  };
}

/** Gives the name of the program. */
export async function buildWithGoogleTest(build: GoogleTestBuild): Promise<string> {
  const { folder, source, offered } = build;
  removeTree(join(folder, TESTS_FOLDER));
  mkdirSync(join(folder, OBJECTS_FOLDER), { recursive: true });
  const submission = await compileSubmission(build);
  const given: CompiledUnit[] = [];
  for (const [index, unit] of unitsAmong(offered.given, build).entries()) {
    given.push(await compileGiven(build, unit, index));
  }
  const runner = await compileRunner(build);
  const objects = [...given.map(({ object }) => object), runner, ...submission.objects];
  const missing = await linkMending(linkerOf(build, objects), {
    all: [...offered.given, ...source.files],
    inC: build.isC ? unitsAmong(source.files, build) : [],
  });
  removeTree(join(folder, TESTS_FOLDER));
  build.warn?.(asLines([...given.flatMap(({ lacks }) => lacks), ...missing]) + submission.warnings);
  return PROGRAM;
}
