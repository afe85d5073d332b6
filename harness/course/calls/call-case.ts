import type { ListedCase } from "../listed-case.ts";
import type { Step } from "./step.ts";
import type { Value } from "./value.ts";

/** What a step should give. A name in `throws` is the exception's. */
export type StepResult = { returns: Value } | { throws: true | string };

/** A step as it was written. It is checked if it has a `result`. */
export interface ListedStep extends Omit<Step, "isChecked"> {
  text: string;
  /** "reference" leaves it to the reference, and `code` gives the value once it has been run. */
  result?: StepResult | "reference" | { code: string };
}

/** Text that only a problem with one language can use. */
export interface WrittenCode {
  text: string;
  /** Where it was written. */
  origin: string;
  key: string;
  /** Why it is no call or value for every language. */
  reason: string;
}

/** A case of cases.yaml or a generator that calls functions of the submission. */
export interface CallCase extends ListedCase {
  steps: ListedStep[];
  code: WrittenCode[];
}

export const isCallCase = (listed: ListedCase): listed is CallCase => "steps" in listed;
