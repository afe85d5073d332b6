import { mapListingFaults } from "../../../common/concurrent.ts";
import { CourseError, type Fault } from "../../../common/errors.ts";
import { shownPath } from "../../../common/files.ts";
import { type CallCase, isCallCase } from "../../../course/calls/call-case.ts";
import { hasCode } from "../../../course/calls/step.ts";
import type { Problem } from "../../../course/course.ts";
import { CALLERS } from "../../../languages/calls/callers.ts";
import type { Journal } from "../../cache/journal.ts";
import { withoutPaths } from "../../nested-blobs.ts";
import type { PrepareServices } from "../../services.ts";
import { completeCases } from "../run/answers.ts";
import { type DraftCase, draftOfListed, rulesFor } from "../run/gather.ts";
import { generatedCasesOf } from "../run/generated.ts";
import type { RunCase, RunRules } from "../run/suite.ts";
import { validateCases } from "../run/validate.ts";
import { resultFormsIn } from "../run/without-prompts.ts";
import { askReference, type DraftCall, resultFrom, valueOfCode } from "./expected.ts";
import { needsOf } from "./join.ts";
import { type CalledReference, joinReference } from "./reference.ts";
import { remarksOnReference } from "./remarks.ts";
import { codeFaults, codeLanguagesOf, requiredNamesOf, scriptOf } from "./scripts.ts";
import type { CallSuite, ReadyCall } from "./suite.ts";

function emptyCaseFaults({ id, reference }: Problem, listed: CallCase): Fault[] {
  const { steps, stdout, stderr, writes, name, origin } = listed;
  const statesResult = steps.some(({ result }) => result && result !== "reference");
  if (reference || statesResult || stdout || stderr || writes.some(({ expected }) => expected)) {
    return [];
  }
  const cause = `case ${name} would check nothing, since the problem has no reference`;
  const remedy = `State its \`returns\`, \`throws\` or \`stdout\`, or add reference/${id}.ts.`;
  return [{ file: origin, cause, remedy }];
}

function nameFaults(cases: CallCase[], runNames: string[]): Fault[] {
  const taken = new Set(runNames);
  return cases.flatMap(({ name, origin }) => {
    const isTaken = taken.has(name);
    taken.add(name);
    const remedy = "Give the case a `name` of its own.";
    return isTaken ? { file: origin, cause: `the name ${name} is taken`, remedy } : [];
  });
}

function languageFaults({ folder, build: { languages } }: Problem): Fault[] {
  if (languages?.some((id) => id in CALLERS) ?? true) return [];
  const cause = `has calls, but allows only ${languages?.join(", ")}`;
  return [{ file: shownPath(folder), cause, remedy: `Allow: ${Object.keys(CALLERS).join(", ")}.` }];
}

/** Throws a CourseError with the faults of every case. */
export async function draftCalls(
  services: PrepareServices,
  problem: Problem,
  cases: CallCase[],
): Promise<DraftCall[]> {
  const faults = cases.flatMap((one) => [
    ...codeFaults(problem, one),
    ...emptyCaseFaults(problem, one),
  ]);
  if (faults.length > 0) throw new CourseError(...faults);
  const requiredNames = codeLanguagesOf(problem) ? requiredNamesOf(problem, cases) : [];
  return mapListingFaults(cases, async (listed) => {
    const { steps, code, ...asRun } = listed;
    const run = await draftOfListed(services, problem, asRun);
    return { listed, run, script: scriptOf(problem, listed, requiredNames) };
  });
}

/** A checker or an interactor is for runs. What a call prints is compared as text. */
export async function callRulesFor(
  services: PrepareServices,
  problem: Problem,
  runs: DraftCase[],
): Promise<RunRules> {
  const rules = await rulesFor(services, problem, runs);
  return { ...rules, judging: { kind: "compare", comparison: rules.comparison } };
}

const leavesSomethingOut = ({ listed }: DraftCall): boolean =>
  listed.steps.some(({ result }) => result === "reference") ||
  listed.writes.some(({ expected }) => !expected);

function requireSameLanguage({ tool, problem, joined }: CalledReference, draft: DraftCall): void {
  const { id, name } = joined.plan.language;
  if (!hasCode(draft.script.steps) || codeLanguagesOf(problem)?.includes(id)) return;
  throw new CourseError({
    file: draft.listed.origin,
    cause: `has code that ${tool.file} cannot run, since it is in ${name}`,
    remedy: "State the result, or write the reference in the problem's language.",
  });
}

/** Gives a case all that it expects. Throws a CourseError. */
export async function completeCall(
  services: PrepareServices,
  terms: { problem: Problem; rules: RunRules; reference: CalledReference | undefined },
  draft: DraftCall,
  journal?: Journal,
): Promise<ReadyCall> {
  const { problem, rules } = terms;
  const { listed, run, script } = draft;
  const reference = leavesSomethingOut(draft) ? terms.reference : undefined;
  if (reference) requireSameLanguage(reference, draft);
  const given = reference && (await askReference(services, reference, draft, journal));
  const results = await mapListingFaults(
    [...listed.steps.entries()],
    async ([index, { result }]) => {
      if (result === "reference") {
        return reference ? resultFrom(reference, given?.replies[index], listed.origin) : null;
      }
      if (!result || !("code" in result)) return result ?? null;
      const codeLanguages = codeLanguagesOf(problem) ?? [];
      return valueOfCode(services, { problem, rules, codeLanguages }, draft, result.code);
    },
  );
  const writes = run.writes.map(({ name, expected }, index) => {
    const written = given?.written[index];
    return { name, expected: expected ?? (written && { equals: written }) };
  });
  const asStated = { ...problem, reference: undefined };
  const [completed] = await completeCases(services, asStated, rules, [{ ...run, writes }]);
  const texts = listed.steps.map(({ text }) => text);
  return { ...(completed as RunCase), script, results, texts, checksStdout: Boolean(run.stdout) };
}

/** The calls of cases.yaml and of the generator, with samples first. */
async function listCalls(services: PrepareServices, problem: Problem): Promise<CallCase[]> {
  const { inputs, wholeCases } = await generatedCasesOf(services, problem);
  const cases = [...(problem.calls ?? []), ...wholeCases.filter(isCallCase)];
  if (cases.length === 0) return [];
  const generatedRuns = wholeCases.filter((listed) => !isCallCase(listed));
  const runs = [...problem.cases, ...(problem.listedCases ?? []), ...inputs, ...generatedRuns];
  const runNames = runs.map(({ name }) => name);
  const faults = [...languageFaults(problem), ...nameFaults(cases, runNames)];
  if (faults.length > 0) throw new CourseError(...faults);
  if (problem.judging.kind !== "compare" && runs.length === 0) {
    const { file } = problem.judging.checker;
    services.warnings.add(`${file} is not used, since calls are compared by structure.`);
  }
  return cases.sort((a, b) => Number(b.sample) - Number(a.sample));
}

export async function gatherCalls(
  services: PrepareServices,
  problem: Problem,
): Promise<CallSuite | undefined> {
  const listed = await listCalls(services, problem);
  if (listed.length === 0) return undefined;
  const drafts = await draftCalls(services, problem, listed);
  const runs = drafts.map(({ run }) => run);
  await validateCases(services, problem, runs);
  const rules = await callRulesFor(services, problem, runs);

  const { reference: tool } = problem;
  const asked = drafts.filter(leavesSomethingOut).map(({ script }) => script);
  const reference =
    tool && asked.length > 0
      ? await joinReference(services, problem, tool, rules, needsOf(asked))
      : undefined;
  const key = ["reference calls", reference?.joined.plan.key, withoutPaths(rules)];
  const cases = await services.cache.withJournal(key, (journal) =>
    mapListingFaults(drafts, (draft) =>
      completeCall(services, { problem, rules, reference }, draft, journal),
    ),
  );
  if (reference) {
    const whose = { file: reference.tool.file, languageId: reference.joined.plan.language.id };
    for (const remark of remarksOnReference(whose, listed, cases)) services.warnings.add(remark);
    // Where it also serves runs, its main program is bound to be left out of the calls.
    const servesRuns = problem.cases.length + (problem.listedCases?.length ?? 0) > 0;
    const guesses = servesRuns ? [] : reference.joined.plan.guesses;
    for (const guess of guesses) services.warnings.add(`${whose.file}: ${guess}`);
  }
  const needs = needsOf(cases.map(({ script }) => script));
  return {
    kind: "call",
    ...rules,
    resultForms: rules.ignoresPrompts ? resultFormsIn(cases) : undefined,
    cases,
    needs,
    codeLanguages: needs.withCode.length > 0 ? codeLanguagesOf(problem) : undefined,
  };
}
