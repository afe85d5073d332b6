// Which failures of a C or C++ program are run again, and what becomes of their causes.
import { type Diagnosis, sentenceOf } from "../../languages/c/causes/diagnosis.ts";
import { MissingToolchain } from "../../languages/language.ts";
import { explainsAllOutput } from "../../record/cause-kinds.ts";
import type { CaseResult } from "../../record/schema.ts";
import type { JudgedCase, SecondLook } from "./judged-case.ts";
import { withoutCause } from "./reported-cause.ts";

/** A warning only suggests these. A second look bears them out, or does not. */
const SUSPICIONS = ["unset-variable", "missing-return"];
const MOST_SUSPICIONS_TESTED = 3;

const isSuspicion = ({ cause }: CaseResult): boolean => SUSPICIONS.includes(cause?.kind ?? "");

const needsExplaining = ({ verdict, cause }: CaseResult): boolean =>
  ["WA", "RE", "MLE", "TLE", "OLE"].includes(verdict) &&
  !explainsAllOutput(cause?.kind) &&
  cause?.name === undefined &&
  cause?.kind !== "missing-function";

/** The first failure, the first crash of each sort, and a few that a warning may explain. */
function casesToLookAt(cases: JudgedCase[]): Set<JudgedCase> {
  const failures = cases.filter(({ result }) => needsExplaining(result));
  const crashes = failures.filter(({ result }) => result.verdict === "RE");
  // A status of 1 on one case must not keep a segmentation fault on the next from being explained.
  const otherCrash = crashes.find(({ result }) => result.message !== crashes[0]?.result.message);
  const suspected = failures.filter(({ result }) => isSuspicion(result));
  const chosen = [
    failures[0],
    crashes[0],
    otherCrash,
    ...suspected.slice(0, MOST_SUSPICIONS_TESTED),
  ];
  return new Set(chosen.filter((judged) => judged !== undefined));
}

export const causeFrom = (diagnosis: Diagnosis): Pick<CaseResult, "cause" | "places"> => ({
  cause: { kind: diagnosis.kind, detail: sentenceOf(diagnosis) },
  ...(diagnosis.place && { places: [diagnosis.place] }),
});

function explained(result: CaseResult, look: SecondLook): CaseResult {
  const diagnosis = look.fault ?? look.warned;
  if (diagnosis) return { ...withoutCause(result), ...causeFrom(diagnosis) };
  return isSuspicion(result) && look.hasFinished ? withoutCause(result) : result;
}

/** Only causes and places change, whatever goes wrong. `warn` is told of missing sanitizers. */
export async function withSanitizerCauses(
  cases: JudgedCase[],
  warn: (warning: string) => void,
): Promise<CaseResult[]> {
  const looked = new Map<JudgedCase, CaseResult>();
  try {
    for (const judged of casesToLookAt(cases)) {
      looked.set(judged, explained(judged.result, await judged.lookAgain("cause")));
    }
  } catch (error) {
    if (error instanceof MissingToolchain) {
      warn(`Crashes of C and C++ programs get no line. ${error.message}`);
    }
    return cases.map((judged) => looked.get(judged) ?? judged.result);
  }
  const borneOut = new Set([...looked.values()].map(({ cause }) => cause?.kind));
  return cases.map((judged) => {
    const { result } = judged;
    const isUnfounded = isSuspicion(result) && !borneOut.has(result.cause?.kind);
    return looked.get(judged) ?? (isUnfounded ? withoutCause(result) : result);
  });
}
