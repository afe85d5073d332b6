import { statSync } from "node:fs";
import { compareFiles } from "../../../checking/compare/index.ts";
import { failsOnlyForPrompts } from "../../../checking/prompts/advice.ts";
import { hashFile, hashOf } from "../../../common/hash.ts";
import { crashIn } from "../../../languages/causes/crashes.ts";
import { failIfDiskFull } from "../../../languages/compile.ts";
import { explainsAllOutput } from "../../../record/cause-kinds.ts";
import type { Slot } from "../../../sandbox/pool.ts";
import type { RunFacts } from "../../../sandbox/runner.ts";
import { startOfFile } from "../../excerpts.ts";
import type { RunServices } from "../../services.ts";
import { type Failure, threadFailureOf, withRefusals } from "../../verdict.ts";
import type { Assessment, Attempt, CaseRun } from "./attempt.ts";
import { withHint } from "./attempt.ts";
import { type Checked, checkRun } from "./check-run.ts";
import { diedOfException, endingFailure } from "./exit-status.ts";
import { ownFolderDoubt } from "./own-folder.ts";
import { attemptWithoutPrompts } from "./without-prompts.ts";

const OUTPUT_HASH_LENGTH = 12;

const startOfOutput = (path: string | undefined): Assessment["output"] =>
  path && statSync(path).size > 0 ? startOfFile(path) : undefined;

/** Equal for programs that went wrong in the same way. */
function hashOfMistake(wrong: Checked[], wrongStatus: Failure | undefined): string {
  const given = wrong.map(({ subject, path }) => [subject, path && hashFile(path)]);
  return hashOf(given, wrongStatus?.message).slice(0, OUTPUT_HASH_LENGTH);
}

/** The message names every fault. The diff is of the first stream or file that has one. */
function combine(checked: Checked[], wrongStatus: Failure | undefined, run: CaseRun): Assessment {
  const wrong = checked.filter(({ outcome }) => outcome.verdict === "WA");
  const broken = checked.find(({ outcome }) => outcome.verdict === "JE");
  const shown = broken ?? wrong.find(({ outcome }) => outcome.diff) ?? wrong[0] ?? checked[0];
  const {
    outcome: { hung, credit, ...outcome },
    subject,
    path,
  } = shown as Checked;
  if (broken) return { ...outcome, subject, output: startOfOutput(path) };
  if (wrong.length === 0 && !wrongStatus) return { ...outcome, credit };

  const faults = [wrongStatus, ...wrong.map((fault) => fault.outcome)].filter(Boolean);
  return {
    ...outcome,
    verdict: "WA",
    message: faults.map((fault) => fault?.message).join("\n"),
    // A checker's partial credit is for standard output alone.
    credit: faults.length === 1 && !wrongStatus ? credit : undefined,
    // "Only spacing differs" is not the cause if something else is wrong too.
    ...(faults.length > 1 && { cause: undefined }),
    subject,
    output: outcome.diff && !run.testCase.keepsOutput ? undefined : startOfOutput(path),
    outputHash: hashOfMistake(wrong, wrongStatus),
  };
}

async function assess(
  services: RunServices,
  run: CaseRun,
  facts: RunFacts,
  slot: Slot,
): Promise<Assessment> {
  const { rules, testCase, limits } = run;
  const { language } = run.executable;
  const withOutput = (failure: Failure): Assessment => ({
    ...failure,
    // From all of standard error, of which the result keeps only the ends.
    ...(failure.verdict === "RE" && crashIn(run.executable, facts.stderr)),
    output: startOfOutput(facts.outputPath),
  });
  const failure = endingFailure(facts, limits, language, testCase.exit);
  if (failure && failure.verdict !== "WA") return withOutput(failure);

  const assessment = combine(await checkRun(services, rules, testCase, facts, slot), failure, run);
  const threadFailure = assessment.verdict === "WA" && threadFailureOf(facts, limits, language);
  if (threadFailure) return withOutput(threadFailure);
  if (assessment.verdict === "WA") return withRefusals(assessment, facts, language);
  if (assessment.verdict === "AC" && diedOfException(facts, language)) {
    return { ...assessment, message: "The exit status is right, but an exception caused it." };
  }
  return assessment;
}

/** Adds what the language can tell of the cause, such as a variable that was never set. */
async function explained(
  run: CaseRun,
  facts: RunFacts,
  assessment: Assessment,
): Promise<Assessment> {
  const { language, source, compilerOutput } = run.executable;
  const { judging } = run.rules;
  const { answer, checkerArgs } = run.testCase;
  const { verdict } = assessment;
  if (!language.explain || verdict === "JE") return assessment;
  const printedAnswer =
    verdict !== "WA" &&
    judging.kind === "compare" &&
    answer.bytes > 0 &&
    !compareFiles(facts.outputPath, answer.path, judging.comparison, checkerArgs);
  const { signal, stderr } = facts;
  const failed = { verdict, signal, stderr, printedAnswer, source, compilerOutput };
  const found = await language.explain({ ...failed, inputWasTyped: run.rules.ignoresPrompts });
  if (!found) return assessment;
  const hinted = withHint(assessment, found.hint);
  // A compiler's warning shows less than a trace does, or than an output that is all but right.
  const isOutranked = found.place !== undefined && assessment.places !== undefined;
  if (isOutranked || explainsAllOutput(assessment.cause?.kind)) return hinted;
  const places = found.place ? [found.place] : assessment.places;
  return { ...hinted, cause: { kind: found.kind, detail: found.hint }, places };
}

async function attemptPlainly(services: RunServices, run: CaseRun, slot: Slot): Promise<Attempt> {
  const facts = await slot.main.run(run.request);
  const assessment = await assess(services, run, facts, slot);
  const outputDiffers = assessment.diff !== undefined && assessment.subject === undefined;
  if (outputDiffers && failsOnlyForPrompts(facts.outputPath, run.testCase.answer.path)) {
    assessment.onlyPrompts = true;
  }
  return { facts, assessment };
}

/** Runs a program on an input file, and checks what it gave. */
export async function attemptOnFiles(
  services: RunServices,
  run: CaseRun,
  slot: Slot,
): Promise<Attempt> {
  const keepStderr = run.testCase.stderr !== undefined;
  const ready = { ...run, request: { ...run.request, keepStderr } };
  const { facts, assessment } = await (run.rules.ignoresPrompts
    ? attemptWithoutPrompts(services.scratch, ready, slot, (typedRun, typedFacts) =>
        assess(services, typedRun, typedFacts, slot),
      )
    : attemptPlainly(services, ready, slot));
  if (assessment.verdict === "AC") return { facts, assessment };
  failIfDiskFull(facts.stderr, services.scratch.root);
  const mayLackFiles = assessment.verdict === "WA" || assessment.verdict === "RE";
  const doubt = mayLackFiles ? ownFolderDoubt(run.rules, run.executable.source) : undefined;
  return { facts, assessment: withHint(await explained(run, facts, assessment), doubt) };
}
