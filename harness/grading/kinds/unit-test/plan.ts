import { readFileSync } from "node:fs";
import { memoised } from "../../../common/memo.ts";
import { CompileError } from "../../../languages/language.ts";
import type { Languages } from "../../../languages/languages.ts";
import { type BuildPlan, planOwnCode } from "../../../languages/plan.ts";
import { planTestCommand } from "../../../languages/unit-tests/command.ts";
import type {
  InstalledFramework,
  TestFiles,
  TestFramework,
} from "../../../languages/unit-tests/framework.ts";
import { locateFramework, TEST_FRAMEWORKS } from "../../../languages/unit-tests/frameworks.ts";
import type { ProgramSource } from "../../../programs/program.ts";
import type { ReadyProblem } from "../../ready.ts";
import type { TestSetup } from "./suite.ts";

/** The submission is in a language that the tests cannot call. */
export class UnservedLanguage extends CompileError {}

export function frameworkWithId(id: string): TestFramework {
  const framework = TEST_FRAMEWORKS.find((known) => known.id === id);
  if (!framework) throw new Error(`there is no test framework "${id}"`);
  return framework;
}

const filesBySetup = new WeakMap<TestSetup, TestFiles>();

/** The same objects for every submission, so that a framework parses each file once. */
export const testFilesOf = (setup: TestSetup): TestFiles =>
  memoised(filesBySetup, setup, () => ({
    tests: setup.tests,
    support: setup.support,
    submissionNames: setup.submissionNames,
    data: setup.data.map(({ name, file }) => ({ name, base64: readFileSync(file.path, "base64") })),
  }));

/** Throws MissingToolchain. */
export function installedFramework(
  framework: TestFramework,
  languages: Languages,
  setup: TestSetup,
): Promise<InstalledFramework> {
  const jars = testFilesOf(setup).data.filter(({ name }) => name.endsWith(".jar"));
  return locateFramework(framework, languages, { jars, courseFolder: setup.courseFolder });
}

/** Joins a program to the tests. Throws CompileError or MissingToolchain. */
export async function planTests(
  languages: Languages,
  { id, build }: Pick<ReadyProblem, "id" | "build">,
  setup: TestSetup,
  program: ProgramSource,
): Promise<BuildPlan> {
  const own = await planOwnCode(program, build, languages, id);
  const { runner } = setup;
  if ("command" in runner) return planTestCommand(own, runner.command, testFilesOf(setup));
  const framework = frameworkWithId(runner.framework);
  if (!framework.languages.includes(own.language.id)) {
    const served = framework.languages.map((language) => languages.byId(language)?.name);
    throw new UnservedLanguage(
      `This problem's tests are written for ${framework.name}, and cannot call ` +
        `${own.language.name}. Use ${served.join(" or ")}.`,
    );
  }
  const installed = await installedFramework(framework, languages, setup);
  return installed.plan(own, testFilesOf(setup));
}
