// Judges a program on a call that is not among the cases.
import { CourseError } from "../../common/errors.ts";
import { hashOf } from "../../common/hash.ts";
import { memoised } from "../../common/memo.ts";
import { isCallCase } from "../../course/calls/call-case.ts";
import type { Script } from "../../course/calls/step.ts";
import type { Problem, Tool } from "../../course/course.ts";
import { startOf, startOfFile } from "../../grading/excerpts.ts";
import { spellResults } from "../../grading/kinds/call/describe.ts";
import { callRulesFor, completeCall, draftCalls } from "../../grading/kinds/call/gather-calls.ts";
import { type JoinedProgram, joinProgram, needsOf } from "../../grading/kinds/call/join.ts";
import { judgeCall } from "../../grading/kinds/call/judge-call.ts";
import { joinReference } from "../../grading/kinds/call/reference.ts";
import type { ReadyCall } from "../../grading/kinds/call/suite.ts";
import { Wording } from "../../grading/kinds/call/wording.ts";
import { asListedCase } from "../../grading/kinds/run/generated.ts";
import type { RunRules } from "../../grading/kinds/run/suite.ts";
import { validateCases } from "../../grading/kinds/run/validate.ts";
import type { PrepareServices } from "../../grading/services.ts";
import { blamingTool } from "../../grading/tools.ts";
import type { ProgramSource } from "../../programs/program.ts";
import type { CaseResult } from "../../record/schema.ts";
import type { Builds } from "./builds.ts";
import type { Examination, Failure } from "./examine.ts";

export interface CallExaminer {
  services: PrepareServices;
  problem: Problem;
  reference: Tool;
  program: ProgramSource;
  builds: Builds;
  isHidden?: ((script: Script) => boolean) | undefined;
}

type Completed = { testCase: ReadyCall; rules: RunRules } | { why: string };

const SHOWN_LENGTH = 2048;

/** Calls of one shape share a joined program. */
const joinedByShape = new WeakMap<CallExaminer, Map<string, Promise<JoinedProgram>>>();

/** A generated call with all that it expects, or why the problem cannot say what that is. */
export async function completeGeneratedCall(
  { services, problem, reference: tool }: Pick<CallExaminer, "services" | "problem" | "reference">,
  json: string,
  untimed: Builds["untimed"] = (work) => work,
): Promise<Completed> {
  try {
    const listed = [asListedCase(json, "sample/counterexample", "stress", problem.folder)];
    const [draft] = await draftCalls(services, problem, listed.filter(isCallCase));
    if (!draft) return { why: "it is no call" };
    await validateCases(services, problem, [draft.run]);
    const rules = await callRulesFor(services, problem, [draft.run]);
    const reference = await joinReference(services, problem, tool, rules, needsOf([draft.script]));
    await untimed(blamingTool(tool, () => services.builder.lastingBuild(reference.joined.plan)));
    return { testCase: await completeCall(services, { problem, rules, reference }, draft), rules };
  } catch (error) {
    if (!(error instanceof CourseError)) throw error;
    const causes = error.faults.map(({ file, cause }) =>
      file === tool.file ? `${file} ${cause}` : cause,
    );
    return { why: causes.join("; ") };
  }
}

function failureOf(testCase: ReadyCall, result: CaseResult, joined: JoinedProgram): Failure {
  const wording = new Wording(joined);
  const texts = testCase.script.steps.map((step) => wording.wholeStep(step));
  const { diff } = result;
  const expected = diff?.expected.lines ?? spellResults(testCase, texts, joined.spelling);
  const given =
    testCase.input.bytes > 0 ? ["Standard input:", startOfFile(testCase.input.path).text] : [];
  return {
    kind: "call",
    verdict: result.verdict,
    message: [result.message, result.hint].filter(Boolean).join("\n"),
    input: startOf([...texts, ...given].join("\n"), SHOWN_LENGTH),
    expected: startOf(expected.join("\n"), SHOWN_LENGTH),
    output: { text: diff?.actual.lines.join("\n") ?? result.output?.text ?? "" },
  };
}

/** `json` is the generated case. Throws CompileError if the program does not build. */
export async function examineCall(examiner: CallExaminer, json: string): Promise<Examination> {
  const { services, problem, program, builds, isHidden } = examiner;
  const completed = await completeGeneratedCall(examiner, json, builds.untimed);
  if ("why" in completed) return { kind: "unjudged", why: completed.why };
  const { testCase, rules } = completed;
  if (isHidden?.(testCase.script)) return { kind: "hidden" };

  const needs = needsOf([testCase.script]);
  const known = memoised(joinedByShape, examiner, () => new Map());
  const joined: JoinedProgram = await memoised(known, hashOf(needs), () =>
    joinProgram(services.languages, problem, program, needs),
  );
  const executable = await builds.of(joined.plan);
  const result = await services.scratch.inNewFolder((folder) =>
    judgeCall(services, { problem, rules, joined, executable, folder }, testCase),
  );
  if (result.verdict === "AC") return { kind: "passed" };
  if (result.verdict === "JE")
    return { kind: "unjudged", why: `the program gets JE: ${result.message}` };
  return { kind: "failed", failure: failureOf(testCase, result, joined) };
}
