// Holds a caller's replies against what the case expects.
import { rulesOf } from "../../../checking/compare/rules.ts";
import { firstDifference, type ValueRules } from "../../../checking/values/compare.ts";
import { isAccepted, isSlip } from "../../../checking/values/exceptions.ts";
import type { Comparison } from "../../../course/course.ts";
import type { StepReply, Thrown } from "../../../languages/calls/protocol.ts";
import type { ExpectedResult, ReadyCall } from "./suite.ts";
import type { WrongValue } from "./wrong-value.ts";

export interface FailedStep {
  index: number;
  reply: StepReply;
  expected: ExpectedResult | null;
  wrongValue?: WrongValue;
  /** An exception that is no answer at all, and so counts as the program's crash. */
  crash?: Thrown | undefined;
}

function valueRules(
  comparison: Comparison,
  languageId: string,
  result: ExpectedResult,
): ValueRules {
  const { tolerance, ignoreCase } = rulesOf(comparison, []);
  const bothLanguages = [languageId, result.languageId ?? languageId];
  return {
    tolerance,
    ignoreCase: ignoreCase !== "never",
    tuplesAreNotLists: bothLanguages.every((id) => id === "python"),
    numbersAreBooleans: languageId === "c",
    booleansAreNumbers: bothLanguages.includes("c"),
  };
}

function faultOf(
  reply: StepReply,
  expected: ExpectedResult | null,
  comparison: Comparison,
  languageId: string,
): Pick<FailedStep, "wrongValue" | "crash"> | undefined {
  if ("threw" in reply) {
    if (!expected || "returns" in expected) return { crash: reply.threw };
    if (isAccepted(reply.threw, expected.throws, languageId)) return undefined;
    return { crash: isSlip(reply.threw) ? reply.threw : undefined };
  }
  if (!("returned" in reply)) return {};
  if (!expected) return undefined;
  if ("throws" in expected) return {};
  const actual = expected.returns === null ? reply.returned : (reply.inPlace ?? reply.returned);
  const rules = valueRules(comparison, languageId, expected);
  const difference = firstDifference(actual, expected.returns, rules);
  const shownAs = actual === null ? reply.shownAs : undefined;
  return (
    difference && { wrongValue: { actual, shownAs, expected: expected.returns, difference, rules } }
  );
}

/** The first of the steps that got a reply and a wrong one. */
export function firstFailedStep(
  { results }: ReadyCall,
  replies: StepReply[],
  comparison: Comparison,
  languageId: string,
): FailedStep | undefined {
  for (const [index, reply] of replies.slice(0, results.length).entries()) {
    const expected = results[index] ?? null;
    const fault = faultOf(reply, expected, comparison, languageId);
    if (fault) return { index, reply, expected, ...fault };
  }
  return undefined;
}
