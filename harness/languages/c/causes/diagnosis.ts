import type { CauseKind } from "../../../record/cause-kinds.ts";
import type { Place } from "../../../record/causes.ts";

/** What a program does wrong. `deed` follows its place: "reads through a null pointer". */
export interface Diagnosis {
  kind: CauseKind;
  deed: string;
  /** In the student's own files. */
  place?: Place | undefined;
}

export const sentenceOf = ({ deed, place }: Diagnosis): string =>
  `${place ? `${place.file}:${place.line}` : "The program"} ${deed}.`;

export const isSamePlace = (a: Place | undefined, b: Place | undefined): boolean =>
  a !== undefined && a.file === b?.file && a.line === b.line;
