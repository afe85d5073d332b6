import type { Shape } from "../../course/calls/shape.ts";
import { freeNamesOf, type Script, type Step } from "../../course/calls/step.ts";
import type { BuildPlan } from "../plan.ts";

/** What one build must be able to run. It is the same for every submission to a problem. */
export interface CallNeeds {
  /** The distinct `shapeOfSteps` of the cases without code. Their values come at run time. */
  shapes: Step<Shape>[][];
  /** The cases in which some step is code. Only these may be compiled in, values and all. */
  withCode: Step[][];
  /** The cases without code that may name something of the language's own. */
  withBuiltIns: Script[];
}

export const calledNamesOf = ({ shapes, withCode }: CallNeeds): string[] =>
  [...new Set([...shapes, ...withCode].flatMap(freeNamesOf))].sort();

/** A submission, joined to its language's caller. */
export interface CallProgram {
  /**
   * Made with `revisePlan`. Its program speaks the protocol in protocol.ts. Say in `guesses` what
   * was left out of the submission, or guessed about it.
   */
  plan: BuildPlan;
  /** The content of REQUEST_FILE, for any script whose shape or code was among the needs. */
  request(script: Script): string | Uint8Array;
}

/** How a language writes values and calls, for feedback. Items come already written. */
export interface Spelling {
  null: string;
  true: string;
  false: string;
  nan: string;
  infinity: string;
  /** How a function that the submission lacks is named: `is_prime` or `isPrime`. */
  names: "snake" | "camel";
  /** Goes before a call of a class: "new " or "". */
  construct: string;
  list(items: string[]): string;
  tuple(items: string[]): string;
  set(items: string[]): string;
  map(entries: [key: string, value: string][]): string;
}

/** How cases call the functions of a submission in one language. */
export interface Caller {
  spelling: Spelling;
  /**
   * `own` is from `planOwnCode`. A function that is missing, or that does not fit a shape, must
   * cost only the cases that call it: the build succeeds, and the step's reply says what is wrong.
   * Throws CompileError only if the submission itself is at fault.
   */
  join(own: BuildPlan, needs: CallNeeds): Promise<CallProgram>;
}
