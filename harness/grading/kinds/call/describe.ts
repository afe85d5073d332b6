import type { Problem } from "../../../course/course.ts";
import type { Spelling } from "../../../languages/calls/caller.ts";
import { PLAIN_SPELLING, PYTHON_SPELLING, spellValue } from "../../../languages/calls/spell.ts";
import type { CaseRecord } from "../../../record/schema.ts";
import { startOf } from "../../excerpts.ts";
import { describeCases } from "../run/describe.ts";
import type { CallSuite, ExpectedResult, ReadyCall } from "./suite.ts";

const SHOWN_LENGTH = 2048;

function spellResult(result: ExpectedResult, spelling: Spelling): string {
  if ("returns" in result) return spellValue(result.returns, spelling);
  return `throws ${result.throws === true ? "an exception" : result.throws}`;
}

/** A lone call's result, or else a line for each step that is checked. `texts` are the steps. */
export function spellResults(
  { results }: ReadyCall,
  texts: string[],
  spelling: Spelling,
): string[] {
  return results.flatMap((result, index) => {
    if (!result) return [];
    const spelt = spellResult(result, spelling);
    return results.length === 1 ? spelt : `${texts[index]} → ${spelt}`;
  });
}

/** The calls stand where a run has its input, which goes among the given files. */
export function describeCalls(suite: CallSuite, problem: Problem): CaseRecord[] {
  const isForPython = problem.build.languages?.every((id) => id === "python");
  const spelling = isForPython ? PYTHON_SPELLING : PLAIN_SPELLING;
  return describeCases({ ...suite, kind: "run" }, problem).map((record, index) => {
    const testCase = suite.cases[index] as ReadyCall;
    const results = spellResults(testCase, testCase.texts, spelling);
    const heading = results.length > 0 ? "It prints:\n" : "";
    const printed = testCase.checksStdout ? [heading + record.answer.text] : [];
    const stdin = testCase.input.bytes > 0 ? [{ name: "standard input", ...record.input }] : [];
    const files = [...stdin, ...(record.files ?? [])];
    return {
      ...record,
      kind: "call",
      input: startOf(testCase.texts.join("\n"), SHOWN_LENGTH),
      ...(files.length > 0 && { files }),
      answer: startOf([...results, ...printed].join("\n"), SHOWN_LENGTH),
    };
  });
}
