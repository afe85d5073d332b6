import { MissingToolchain } from "../../../languages/language.ts";
import { requireUnchanged } from "../../cache/blobs.ts";
import type { CaseKind } from "../kind.ts";
import { gatherUnitTests } from "./gather.ts";
import { planTests } from "./plan.ts";
import { runTests } from "./run-tests.ts";
import { testedProgram } from "./start-runner.ts";
import { decisivePartOf, type ListedTest, type UnitTestSuite } from "./suite.ts";

const NOTHING = { text: "" };

/** The tests of `unitTests`, each as a case. */
export const unitTestKind: CaseKind<UnitTestSuite> = {
  gather: gatherUnitTests,
  setUp: async () => {},
  allowsSecondLook: true,

  cacheKeys: ({ setup, list, skippedIds, cases }) => ({
    shared: [decisivePartOf(setup), list, skippedIds],
    cases: cases.map(({ id }) => id),
  }),

  async plan(languages, { problem, suite, program }) {
    if (suite.missingFramework) throw new MissingToolchain(suite.missingFramework);
    return planTests(languages, problem, suite.setup, program);
  },

  async judge(services, { problem, suite, build, report, isSecondLook }) {
    const program = testedProgram(services, problem, suite.setup, await build());
    const isAsked = ({ id }: ListedTest): boolean => suite.cases.some((asked) => asked.id === id);
    const tests = isSecondLook ? suite.list.filter(isAsked) : suite.list;
    const results = await runTests(services, program, suite, tests);
    requireUnchanged(...suite.setup.data.map(({ file }) => file));
    for (const { id, name } of suite.cases) {
      const result = results.get(id);
      if (result) report({ name, ...result });
    }
  },

  describe: ({ cases }) =>
    cases.map(({ name, sample, nameWhenHidden }) => ({
      name,
      sample,
      kind: "unit-test",
      ...(nameWhenHidden && !sample && { nameWhenHidden }),
      input: NOTHING,
      answer: NOTHING,
    })),

  // `gather` has refused tests that it would pass.
  passesEmptyProgram: async () => false,
};
