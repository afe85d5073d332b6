import type { Diagnosis } from "../../languages/c/causes/diagnosis.ts";
import type { BuildPlan } from "../../languages/plan.ts";
import type { CaseResult, Verdict } from "../../record/schema.ts";

/** Those of a program that was not let run to its end. */
export const STOPPED_VERDICTS: Verdict[] = ["TLE", "MLE", "OLE"];

/** To explain a failure at little cost, or to see all that a program does to memory. */
export type Aim = "cause" | "memory";

/** What running one case again, with the sanitizers, showed. */
export interface SecondLook {
  /** An invalid access, undefined behaviour, or what ended a program that had crashed. */
  fault?: Diagnosis | undefined;
  leak?: Diagnosis | undefined;
  /** With no fault: a warning that would explain a wrong output. */
  warned?: Diagnosis | undefined;
  /** Whether the program ran to its end. Only then does the lack of a fault show anything. */
  hasFinished: boolean;
  /** It ended by itself, and with the message that it was graded with. */
  endsAsGraded?: boolean;
  leftThreadsRunning?: boolean;
}

/** The program cannot be looked at with the sanitizers, although the machine has them. */
export class Unobservable extends Error {
  override readonly name = "Unobservable";
}

/** A case on which a program has run. */
export interface JudgedCase {
  result: CaseResult;
  sample: boolean;
  /** Its name for a student who may not see it. */
  nameWhenHidden: string;
  /** With the plan's key, it holds all that decides the result. */
  key: string;
  plan: BuildPlan;
  /** For C and C++. It is cached. Throws MissingToolchain or Unobservable. */
  lookAgain(aim: Aim): Promise<SecondLook>;
}
