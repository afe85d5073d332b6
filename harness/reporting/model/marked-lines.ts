import { causeWithoutValues } from "../../record/cause-kinds.ts";
import type { CaseResult } from "../../record/schema.ts";
import { gistOf } from "./failures.ts";
import { isStudentFailure } from "./standings.ts";

/** The lines of one source file that failures point at, each with the first reason. */
export function markedLinesIn(file: string, cases: CaseResult[]): Map<number, string> {
  const reasons = new Map<number, string>();
  for (const failure of cases.filter(isStudentFailure)) {
    for (const place of failure.places ?? []) {
      if (place.file !== file || reasons.has(place.line)) continue;
      const reason = causeWithoutValues({ ...failure, places: [place] }) ?? gistOf(failure);
      reasons.set(place.line, `${failure.name}: ${reason}`);
    }
  }
  return reasons;
}
