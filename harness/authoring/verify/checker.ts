import { compareFiles } from "../../checking/compare/index.ts";
import type { Outcome } from "../../checking/outcome.ts";
import { allFinished } from "../../common/concurrent.ts";
import { checkOutputInNewSlot } from "../../grading/kinds/run/check-output.ts";
import { runSuiteOf } from "../../grading/kinds/run/suite.ts";
import type { PreparedProblem } from "../../grading/prepare/prepare-problem.ts";
import { storeBytes } from "../../grading/prepare/stored-files.ts";
import type { PrepareServices } from "../../grading/services.ts";
import { error, type Finding, onCases, warning } from "./findings.ts";

/** What the checker made of one case's answer, and of no output. */
interface CheckedCase {
  name: string;
  /** False for an answer file that holds mere notes for the checker. */
  answerIsOutput: boolean;
  onAnswer: Outcome;
  /** Left out where the answer is blank too. */
  onEmpty: Outcome | undefined;
}

const earnsPoints = (outcome?: Outcome): boolean =>
  outcome?.verdict === "AC" && outcome.credit !== 0;

function findingsOf(file: string, cases: CheckedCase[]): Finding[] {
  const where = (finding: Finding, side: "onAnswer" | "onEmpty", found: CheckedCase[]): Finding[] =>
    onCases(
      finding,
      found.map(({ name, [side]: outcome }) => ({
        name,
        message: outcome?.judgeMessage ?? outcome?.message ?? "",
      })),
    );
  const withOutputs = cases.filter(({ answerIsOutput }) => answerIsOutput);
  const rejecting = withOutputs.filter(({ onAnswer }) => onAnswer.verdict !== "AC");
  const lenient = withOutputs.filter(({ onEmpty }) => earnsPoints(onEmpty));
  const failing = cases.filter(({ onEmpty }) => onEmpty?.verdict === "JE");
  // A checker may leave a case unjudged on purpose, such as a sample that only illustrates.
  const rejectsSomeEmpty = cases.some(({ onEmpty }) => onEmpty && !earnsPoints(onEmpty));
  const leniency = rejectsSomeEmpty ? warning : error;
  return [
    ...where(error(file, "does not accept the answer itself"), "onAnswer", rejecting),
    ...where(leniency(file, "accepts empty output"), "onEmpty", lenient),
    ...where(error(file, "fails, where it should reject empty output,"), "onEmpty", failing),
  ];
}

/** A checker must accept each answer, and reject empty output where the answer is not empty. */
export async function verifyChecker(
  services: PrepareServices,
  { problem, ready }: PreparedProblem,
): Promise<Finding[]> {
  const { judging } = problem;
  if (judging.kind === "compare" || judging.kind === "interactive") return [];
  const mayBeNotes = new Set(
    problem.cases.filter(({ answerMayBeNotes }) => answerMayBeNotes).map(({ name }) => name),
  );
  const empty = (await storeBytes(services, "")).path;
  const judgedByChecker = runSuiteOf(ready)?.cases.filter(({ stdout }) => !stdout) ?? [];
  const cases = judgedByChecker.map(async (testCase): Promise<CheckedCase> => {
    const { name, answer } = testCase;
    const check = (output: string): Promise<Outcome> =>
      checkOutputInNewSlot(services, judging, testCase, output);
    const isBlank = !compareFiles(empty, answer.path, { mode: "tokens" });
    const onAnswer = await check(answer.path);
    const answerIsOutput = onAnswer.verdict === "AC" || !mayBeNotes.has(name);
    return { name, answerIsOutput, onAnswer, onEmpty: isBlank ? undefined : await check(empty) };
  });
  return findingsOf(judging.checker.file, await allFinished(cases));
}
