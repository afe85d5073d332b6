import { hashBytes } from "../../../common/hash.ts";
import { memoised } from "../../../common/memo.ts";
import type { DataFile, SourceFile } from "../../language.ts";
import type { Languages } from "../../languages.ts";
import type { BuildPlan } from "../../plan.ts";
import { identify } from "../../tools.ts";
import type { InstalledFramework, TestFiles, TestFramework } from "../../unit-tests/framework.ts";
import { SharedBuilds } from "../../unit-tests/shared-builds.ts";
import { planNothing, planWithTests } from "../../unit-tests/test-plan.ts";
import { javaCommand, locateJdk } from "../java.ts";
import { javaSyntaxOf } from "../java-syntax.ts";
import { accessFor, JarFinder, versionAmong } from "./find-jars.ts";
import { buildWithJUnit, classPathOf, type JUnitBuild } from "./junit-build.ts";
import { holdsJUnit4Tests, holdsJupiterTests, namesAny } from "./junit-syntax.ts";
import { JUNIT4, JUNIT5, LIBRARIES, type Library } from "./libraries.ts";
import { offerClasses } from "./offer-classes.ts";

/** The platform's number stands for Jupiter's: 1.9.2 came with 5.9.2. */
const JUNIT5_JAR = /^junit-(?:jupiter-api|platform-console-standalone)-(\d[\w.-]*)\.jar$/;
const JUNIT4_JAR = /^junit4?-(4[\w.-]*)\.jar$/;

const RUNNER_HEAP_KIB = 16 * 1024;

/** The runner's arguments: each class, and its file if that holds tests. */
const classArguments = (given: SourceFile[], tests: SourceFile[]): string[] =>
  given.flatMap((file) => {
    const { types, packageLine } = javaSyntaxOf(file);
    const prefix = packageLine ? `${packageLine.name}.` : "";
    return types.flatMap(({ name }) => [prefix + name, tests.includes(file) ? file.name : ""]);
  });

async function locate(
  library: Library,
  languages: Languages,
  jars: DataFile[],
): Promise<InstalledFramework> {
  const jdk = await locateJdk();
  const finder = new JarFinder(jars);
  const jarNames = [...jars.map(({ name }) => name), ...finder.pathsFor([library])];
  const number = versionAmong(jarNames, library === JUNIT5 ? JUNIT5_JAR : JUNIT4_JAR);
  const version = number ? `JUnit ${number.replace(/^1\./, "5.")}` : library.name;
  const broughtHashes = finder.brought.map(({ content }) => hashBytes(content));
  const shared = new SharedBuilds();
  const dataHashes = new WeakMap<DataFile, string>();

  function plan(own: BuildPlan, files: TestFiles, isListing: boolean): BuildPlan {
    const { tests, support, data } = files;
    const given = [...tests, ...support].filter(({ name }) => name.endsWith(".java"));
    const hasJUnit4Tests = library === JUNIT4 || given.some(holdsJUnit4Tests);
    const installedJars = finder.pathsFor([
      library,
      ...LIBRARIES.filter(({ names }) => given.some((file) => namesAny(file, names))),
    ]);
    const offered = offerClasses(own.source, given);
    const onMisfitOfSubmission = offered.isUsed ? "mend" : "refuse";
    const build: JUnitBuild = {
      ...{ jdk, shared, files, given, installedJars },
      broughtJars: finder.brought,
      engines: [
        ...(library === JUNIT5 ? (["Jupiter"] as const) : []),
        ...(hasJUnit4Tests ? (["JUnit4"] as const) : []),
      ],
      onMisfit: isListing ? "list" : onMisfitOfSubmission,
    };
    const hashOfData = (file: DataFile): string =>
      file.name + memoised(dataHashes, file, () => hashBytes(file.base64));
    return planWithTests(own, {
      version,
      files: offered.files,
      guesses: offered.guesses,
      access: accessFor(installedJars),
      inputs: [tests, support, data.map(hashOfData), broughtHashes, installedJars.map(identify)],
      build: (job) => buildWithJUnit(build, job),
      start: ({ folder, entry, flags }, memoryLimitKiB) => ({
        argv: [
          ...javaCommand(jdk, flags, memoryLimitKiB + RUNNER_HEAP_KIB),
          // Maven and Gradle turn `assert` on too.
          ...["-ea", "-cp", classPathOf(build, folder), entry],
          build.engines.map((engine) => `${engine}Engine`).join(","),
          ...classArguments(given, tests),
        ],
      }),
    });
  }

  return {
    version,
    plan: async (own, files) => plan(own, files, false),
    planListing: async (files, flags) =>
      plan(await planNothing("java", languages, flags), files, true),
  };
}

const bothVersions = { languages: ["java"], memoryAllowanceKiB: 64 * 1024, startUpMs: 6000 };

export const junit5: TestFramework = {
  ...bothVersions,
  id: "junit5",
  name: JUNIT5.name,
  alsoRuns: ["junit4"],
  recognises: holdsJupiterTests,
  locate: (languages, brought) => locate(JUNIT5, languages, brought.jars),
};

export const junit4: TestFramework = {
  ...bothVersions,
  id: "junit4",
  name: JUNIT4.name,
  recognises: holdsJUnit4Tests,
  locate: (languages, brought) => locate(JUNIT4, languages, brought.jars),
};
