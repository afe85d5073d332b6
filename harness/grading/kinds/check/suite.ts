import type { CheckCase, Demand } from "../../../course/checks/check.ts";
import type { SourceFile } from "../../../languages/language.ts";
import type { Place } from "../../../record/causes.ts";
import type { CaseResult } from "../../../record/schema.ts";
import type { Blob, Suite } from "../../ready.ts";

/** Memory checks run the program, and are a kind of their own. */
export type ReadyCheck = CheckCase & Exclude<Demand<Blob>, { type: "memory" }>;

export interface CheckSuite extends Suite<ReadyCheck> {
  kind: "check";
  /** The code in starter/. */
  starter: SourceFile[];
  /** The code of the problem's unit tests. */
  tests: SourceFile[];
  /** The names in the problem's calls and unit tests, as `nameKey` gives them. */
  calledNames: string[];
  /** The problem has no case of another kind. */
  isAlone: boolean;
}

export type CheckResult = Omit<CaseResult, "name">;

/** For a result that no run gave. */
export const UNMEASURED = { cpuMs: 0, wallMs: 0, memoryKiB: 0 };

/** For a check that cannot say whether a program passes. The instructor must decide. */
export const undecided = (message: string): CheckResult => ({
  verdict: "JE",
  ...UNMEASURED,
  message,
});

const MOST_PLACES = 50;

export function distinctPlaces(places: Place[]): Place[] {
  const byName = new Map(places.map(({ file, line }) => [`${file}:${line}`, { file, line }]));
  return [...byName.values()].slice(0, MOST_PLACES);
}
