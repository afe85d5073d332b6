import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { compareFiles } from "../../checking/compare/index.ts";
import type { Outcome } from "../../checking/outcome.ts";
import { allFinished, type Engine } from "../../grading/engine.ts";
import type { PreparedProblem } from "../../grading/prepare/prepare.ts";
import type { ReadyCase, ReadyProblem } from "../../grading/ready.ts";
import { inNewFolder } from "../../grading/run/builds.ts";
import { checkOutput, refereeFor } from "../../grading/run/check.ts";
import { type CaseNote, error, type Finding, onCases } from "./findings.ts";

/** What the problem's judging makes of a file, were it a program's output. */
export async function judgeOutput(
  engine: Engine,
  { judging }: ReadyProblem,
  each: ReadyCase,
  output: string,
): Promise<Outcome> {
  const referee = await refereeFor(engine, judging);
  return engine.pool.use((slot) => checkOutput(engine, referee, each, output, slot));
}

/** A checker must accept each answer, and reject empty output where the answer is not empty. */
export async function verifyChecker(
  engine: Engine,
  { problem, ready }: PreparedProblem,
): Promise<Finding[]> {
  const { judging } = ready;
  if (judging.kind === "compare" || judging.kind === "interactive") return [];
  const mayBeNotes = new Set(
    problem.cases.filter(({ answerMayBeNotes }) => answerMayBeNotes).map(({ name }) => name),
  );
  const tried = await inNewFolder(engine, (folder) => {
    const empty = join(folder, "empty");
    writeFileSync(empty, "");
    return allFinished(
      ready.cases.map(async (each) => {
        const isBlank = !compareFiles(empty, each.answer.path, { mode: "tokens" });
        const onAnswer = await judgeOutput(engine, ready, each, each.answer.path);
        const isOutput = onAnswer.verdict === "AC" || !mayBeNotes.has(each.name);
        const onEmpty = isBlank ? undefined : await judgeOutput(engine, ready, each, empty);
        return { name: each.name, isOutput, onAnswer, onEmpty };
      }),
    );
  });
  const where = (pick: (each: (typeof tried)[number]) => Outcome | false | undefined): CaseNote[] =>
    tried.flatMap((each) => {
      const outcome = pick(each);
      return outcome ? { name: each.name, message: outcome.message } : [];
    });
  const { file } = judging.checker;
  const earns = (outcome?: Outcome): boolean => outcome?.verdict === "AC" && outcome.credit !== 0;
  return [
    ...onCases(
      error(file, "does not accept the answer itself"),
      where(({ isOutput, onAnswer }) => isOutput && onAnswer.verdict !== "AC" && onAnswer),
    ),
    ...onCases(
      error(file, "accepts empty output"),
      where(({ isOutput, onEmpty }) => isOutput && earns(onEmpty) && onEmpty),
    ),
    ...onCases(
      error(file, "fails, where it should reject empty output,"),
      where(({ onEmpty }) => onEmpty?.verdict === "JE" && onEmpty),
    ),
  ];
}
