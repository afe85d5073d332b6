import type { StepResult } from "../../../course/calls/call-case.ts";
import type { Script } from "../../../course/calls/step.ts";
import type { CallNeeds } from "../../../languages/calls/caller.ts";
import type { ReadyProblem, Suite } from "../../ready.ts";
import type { RunCase, RunRules } from "../run/suite.ts";

export type ExpectedResult = StepResult & {
  /** Of the reference, if that gave the value. It may not tell apart all that a submission can. */
  languageId?: string;
};

/** A run in which the program is the submission with its caller. */
export interface ReadyCall extends RunCase {
  script: Script;
  /** One for each step. Null if it is not checked. */
  results: (ExpectedResult | null)[];
  /** Each step as it was written. */
  texts: string[];
  checksStdout: boolean;
}

export interface CallSuite extends Suite<ReadyCall>, RunRules {
  kind: "call";
  /** Of all the problem's calls, however few of them the suite still holds. */
  needs: CallNeeds;
  /** The languages that can run the cases' code, if they have any. */
  codeLanguages?: string[] | undefined;
}

export const callSuiteOf = ({ suites }: ReadyProblem): CallSuite | undefined =>
  suites.find((suite): suite is CallSuite => suite.kind === "call");
