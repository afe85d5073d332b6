import type { Suite } from "../ready.ts";
import { callKind } from "./call/call-kind.ts";
import { checkKind } from "./check/check-kind.ts";
import type { CaseKind } from "./kind.ts";
import { memoryKind } from "./memory/memory-kind.ts";
import { runKind } from "./run/run-kind.ts";
import { unitTestKind } from "./unit-test/unit-test-kind.ts";

/** By the `kind` of their suites. Cases are judged and shown in this order. */
export const CASE_KINDS = new Map<string, CaseKind>([
  ["run", runKind],
  ["call", callKind],
  ["unit-test", unitTestKind],
  ["memory", memoryKind],
  ["check", checkKind],
]);

export function kindOf({ kind }: Suite): CaseKind {
  const found = CASE_KINDS.get(kind);
  if (!found) throw new Error(`there is no kind of case "${kind}"`);
  return found;
}
