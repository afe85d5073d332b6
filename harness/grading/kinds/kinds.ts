import type { Suite } from "../ready.ts";
import type { CaseKind } from "./kind.ts";
import { runKind } from "./run/run-kind.ts";

/** By the `kind` of their suites. Cases are judged and shown in this order. */
export const CASE_KINDS = new Map<string, CaseKind>([["run", runKind]]);

export function kindOf({ kind }: Suite): CaseKind {
  const found = CASE_KINDS.get(kind);
  if (!found) throw new Error(`there is no kind of case "${kind}"`);
  return found;
}
