import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join, posix } from "node:path";
import { isFile, removeTree } from "../../../common/files.ts";
import { fillBuildFolder } from "../../build-folder.ts";
import { shippedFiles } from "../../calls/shipped-code.ts";
import { type BuildJob, CompileError, type SourceFile } from "../../language.ts";
import { firstError } from "../../tool-output.ts";
import type { TestFiles } from "../../unit-tests/framework.ts";
import type { SharedBuilds } from "../../unit-tests/shared-builds.ts";
import { asLines, TESTS_FOLDER } from "../../unit-tests/test-plan.ts";
import { writeSource } from "../../write-source.ts";
import { type Jdk, runJavacWith, writeForJavac } from "../java-build.ts";
import { withSymbolNamed } from "../java-hints.ts";
import { type Diagnostic, diagnosticsIn } from "./javac-log.ts";
import { isAboutAbsence, TestMender } from "./mend-tests.ts";

/** One submission's build with the tests. */
export interface JUnitBuild {
  jdk: Jdk;
  shared: SharedBuilds;
  files: TestFiles;
  /** The instructor's Java files. */
  given: SourceFile[];
  /** The runner's classes that run tests, by the first part of their names. */
  engines: ("Jupiter" | "JUnit4")[];
  broughtJars: { name: string; content: Buffer }[];
  installedJars: string[];
  /** What to do with test code that does not compile with the submission. */
  onMisfit: "mend" | "refuse" | "list";
}

const RUNNER = `${TESTS_FOLDER}/runner`;
const CLASSES = `${TESTS_FOLDER}/classes`;
const RESOURCES = `${TESTS_FOLDER}/resources`;
const SOURCES = `${TESTS_FOLDER}/sources/`;
const LOG = `${TESTS_FOLDER}/javac.log`;
/** javac finds the errors in imports and signatures before those in bodies, and so on. */
const MOST_ROUNDS = 6;
const MOST_SHOWN_DIAGNOSTICS = 100;

const broughtJarName = (index: number): string => `${TESTS_FOLDER}/library-${index}.jar`;

/** The libraries come first, so that no class of a submission takes the place of one of theirs. */
export function classPathOf(build: JUnitBuild, folder: string): string {
  const brought = build.broughtJars.map((_, index) => join(folder, broughtJarName(index)));
  const own = [RUNNER, RESOURCES, CLASSES].map((name) => join(folder, name));
  return [...brought, ...build.installedJars, ...own].join(delimiter);
}

/** Tests load these by the paths that Maven, or the test's own folder, would give them. */
function writeResources({ tests, support, data }: TestFiles, folder: string): void {
  const testFolders = tests.map(({ name }) => `${posix.dirname(name)}/`);
  const namesOf = (name: string): string[] => [
    name,
    name.replace(/^(.*\/)?(resources|java)\//, ""),
    ...testFolders
      .filter((start) => name.startsWith(start))
      .map(({ length }) => name.slice(length)),
  ];
  const underEachName = <File extends { name: string }>(files: File[]): File[] =>
    files
      .filter(({ name }) => !/\.(java|jar)$/i.test(name))
      .flatMap((file) => [...new Set(namesOf(file.name))].map((name) => ({ ...file, name })));
  mkdirSync(join(folder, RESOURCES));
  fillBuildFolder(join(folder, RESOURCES), underEachName(support), underEachName(data));
}

async function compileRunner(build: JUnitBuild, job: BuildJob): Promise<void> {
  const { jdk, shared, engines } = build;
  const isNeeded = ({ name }: SourceFile): boolean =>
    !/^(Jupiter|JUnit4)/.test(name) || engines.some((engine) => name.startsWith(engine));
  const sources = shippedFiles("java/unit-tests/runner").filter(isNeeded);
  await shared.fill(join(job.folder, RUNNER), [engines, build.installedJars], () =>
    runJavacWith(jdk, job, [
      ...["-nowarn", "-cp", classPathOf(build, "."), "-d", RUNNER],
      ...writeForJavac(job, sources, `${SOURCES}runner-`),
    ]),
  );
}

interface Round {
  inSubmission: Diagnostic[];
  /** The errors in each of the instructor's files. */
  inTests: Diagnostic[][];
}

/** javac's log goes to a file, since it quotes the tests. */
async function compileOnce(build: JUnitBuild, job: BuildJob, given: SourceFile[]): Promise<Round> {
  const ownPaths = writeForJavac(job, job.source.files);
  const testPaths = writeForJavac(job, given, SOURCES);
  const refusal = await runJavacWith(build.jdk, job, [
    ...["-Xstdout", LOG, "-Xmaxerrs", "10000", "-Xmaxwarns", "10000"],
    // A warning about the tests is not the student's, so the caller applies this flag.
    ...job.flags.filter((flag) => flag !== "-Werror"),
    ...["-cp", classPathOf(build, "."), "-d", CLASSES, ...ownPaths, ...testPaths],
  ]).then(
    () => undefined,
    (error: unknown) => error,
  );
  const logPath = join(job.folder, LOG);
  const log = isFile(logPath) ? readFileSync(logPath, "utf8") : "";
  removeTree(logPath);
  const diagnostics = diagnosticsIn(log);
  const errors = diagnostics.filter(({ isError }) => isError);
  if (refusal instanceof CompileError && diagnostics.length === 0 && log)
    throw new CompileError(firstError(log) ?? refusal.message, log);
  if (refusal && !(refusal instanceof CompileError && errors.length > 0)) throw refusal;
  return {
    inSubmission: diagnostics.filter(({ path }) => !testPaths.includes(path)),
    inTests: testPaths.map((testPath) => errors.filter(({ path }) => path === testPath)),
  };
}

const shownText = (diagnostics: Diagnostic[]): string =>
  diagnostics
    .slice(0, MOST_SHOWN_DIAGNOSTICS)
    .map(({ text }) => `${text.replace(/^\.\/\d+\//, "")}\n`)
    .join("");

function failIfSubmissionRefused(diagnostics: Diagnostic[], flags: string[]): void {
  const [first] = diagnostics.filter(({ isError }) => isError || flags.includes("-Werror"));
  if (!first) return;
  const [heading = ""] = shownText([first]).split("\n");
  throw withSymbolNamed(new CompileError(heading, shownText(diagnostics)));
}

function failIfTestsAreFaulty(errors: Diagnostic[]): void {
  const fault = errors.find((error) => !isAboutAbsence(error));
  if (fault)
    throw new CompileError(`${posix.basename(fault.path)}:${fault.line}: ${fault.message}`);
}

async function compileMending(build: JUnitBuild, job: BuildJob): Promise<void> {
  const { onMisfit } = build;
  const mender = new TestMender(job.source.files, build.given);
  let given: (SourceFile | undefined)[] = build.given;
  for (let round = 0; round < MOST_ROUNDS && given.every((file) => file !== undefined); round++) {
    const { inSubmission, inTests } = await compileOnce(build, job, given);
    failIfSubmissionRefused(inSubmission, job.flags);
    if (inTests.flat().length === 0) {
      const removed = asLines(mender.causesOfRemovedTests);
      if (removed)
        writeSource(job.folder, [{ name: `${CLASSES}/removed-tests.txt`, text: removed }]);
      job.warn?.(asLines(mender.causes) + shownText(inSubmission));
      return;
    }
    if (onMisfit === "list") failIfTestsAreFaulty(inTests.flat());
    given = given.map((file, index) => mender.mend(file, inTests[index] ?? []));
    if (onMisfit === "refuse" && mender.causes.size > 0) break;
  }
  const [cause = "The tests do not compile with the submission."] = mender.causes;
  throw new CompileError(cause, asLines(mender.causes));
}

export async function buildWithJUnit(build: JUnitBuild, job: BuildJob): Promise<string> {
  const { folder } = job;
  removeTree(join(folder, TESTS_FOLDER));
  mkdirSync(join(folder, CLASSES), { recursive: true });
  for (const [index, { content }] of build.broughtJars.entries())
    writeFileSync(join(folder, broughtJarName(index)), content);
  writeResources(build.files, folder);
  await compileRunner(build, job);
  await compileMending(build, job);
  removeTree(join(folder, SOURCES));
  return "casejudge.unit.Main";
}
