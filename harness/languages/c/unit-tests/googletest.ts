import { dirname } from "node:path";
import { outlineOf } from "../../../syntax/outline.ts";
import { MissingToolchain, type SourceFile } from "../../language.ts";
import type { Languages } from "../../languages.ts";
import type { BuildPlan } from "../../plan.ts";
import { type Recipe, speedUpsByOptions } from "../../speed-up.ts";
import { askTool, identify, installationOf, requireCommand } from "../../tools.ts";
import type { InstalledFramework, TestFiles, TestFramework } from "../../unit-tests/framework.ts";
import { SharedBuilds } from "../../unit-tests/shared-builds.ts";
import { planNothing, planWithTests } from "../../unit-tests/test-plan.ts";
import { writeSource } from "../../write-source.ts";
import { CPP_DIALECT } from "../c-family.ts";
import { cSyntaxOf } from "../c-syntax.ts";
import { PRECOMPILED_HEADER } from "./compilers.ts";
import { findGoogleTest, type GoogleTest, remedyWith } from "./find-googletest.ts";
import { buildWithGoogleTest } from "./googletest-build.ts";
import { declaresTests, offerSources } from "./offer-sources.ts";

const COMPILER_REMEDY = "GoogleTest needs it. Install it (on Debian or Ubuntu: apt install g++)";
const DEATH_TEST = /^(EXPECT|ASSERT)_(DEBUG_)?(DEATH|EXIT)/;

/** A folder for the include path, in which GCC finds GoogleTest's header precompiled. */
const precompiledHeader = (compiler: string, { gtest }: GoogleTest, options: string[]): Recipe => ({
  name: "googletest",
  identity: [compiler, identify(compiler), gtest, identify(gtest), options],
  worthMakingAfter: 6,
  async make(folder, run) {
    const header = PRECOMPILED_HEADER;
    writeSource(folder, [
      // The compiler reads this when it cannot use the precompiled form, as for a second #include.
      { name: header, text: `#pragma GCC system_header\n#include_next <${header}>\n` },
      { name: "all.h", text: `#include <${header}>\n` },
    ]);
    await run(compiler, ["-x", "c++-header", "all.h", ...options, "-o", `${header}.gch`]);
  },
});

const includesGmock = (file: SourceFile): boolean =>
  cSyntaxOf(file).includes.some(({ path }) => path.startsWith("gmock/"));

const hasDeathTests = (file: SourceFile): boolean =>
  [...outlineOf(file).names].some((name) => DEATH_TEST.test(name));

async function locate(languages: Languages): Promise<InstalledFramework> {
  const path = requireCommand(CPP_DIALECT.compilers, COMPILER_REMEDY);
  const googleTest = findGoogleTest(path);
  const [compilerVersion = ""] = (await askTool(path, ["--version"], COMPILER_REMEDY)).split("\n");
  const { version, includeFolder, gtest, gmock } = googleTest;
  const machine = {
    compiler: { path, isClang: /clang/i.test(compilerVersion) },
    googleTest,
    shared: new SharedBuilds(),
    precompiledHeaderFor: speedUpsByOptions((options) =>
      precompiledHeader(path, googleTest, options),
    ),
  };

  function plan(own: BuildPlan, { tests, support }: TestFiles, isListing: boolean): BuildPlan {
    const instructors = [...tests, ...support];
    const usesGmock = instructors.some(includesGmock);
    if (usesGmock && !gmock) {
      throw new MissingToolchain(`GoogleMock is not installed. ${remedyWith("libgmock-dev")}`);
    }
    const offered = offerSources(own.source, instructors);
    const build = { ...machine, offered, usesGmock, isC: own.language.id === "c", isListing };
    return planWithTests(own, {
      version,
      files: offered.own,
      guesses: offered.guesses,
      access: [...installationOf(path), includeFolder, dirname(gtest)],
      inputs: [offered.given, compilerVersion, isListing],
      mayFork: instructors.some(hasDeathTests),
      build: (job) => buildWithGoogleTest({ ...job, ...build }),
      start(program, memoryLimitKiB) {
        const usual = own.toolchain.start(program, memoryLimitKiB);
        return { ...usual, access: [...(usual.access ?? []), dirname(gtest)] };
      },
    });
  }

  return {
    version,
    plan: async (own, files) => plan(own, files, false),
    planListing: async (files, flags) =>
      plan(await planNothing("cpp", languages, flags), files, true),
  };
}

export const googletest: TestFramework = {
  id: "googletest",
  name: "GoogleTest",
  languages: ["cpp", "c"],
  memoryAllowanceKiB: 8 * 1024,
  startUpMs: 1000,
  // A header of the instructor's may be what includes GoogleTest.
  recognises: (file) =>
    declaresTests(file) &&
    !cSyntaxOf(file).includes.some(({ path }) => /CppUTest|unity|utest|criterion/i.test(path)),
  locate,
};
