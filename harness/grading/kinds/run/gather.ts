import { mapListingFaults } from "../../../common/concurrent.ts";
import { CourseError } from "../../../common/errors.ts";
import { shownPath } from "../../../common/files.ts";
import { listed } from "../../../common/words.ts";
import { isCallCase } from "../../../course/calls/call-case.ts";
import { runCaseFaults } from "../../../course/case-faults.ts";
import { inRunningOrder, isSample } from "../../../course/case-files.ts";
import type { CaseFiles, Problem } from "../../../course/course.ts";
import type { Content, Expectation, ListedCase, NamedFile } from "../../../course/listed-case.ts";
import { storeCaseFile, storeContent } from "../../prepare/stored-files.ts";
import type { Blob } from "../../ready.ts";
import type { PrepareServices, StoreServices } from "../../services.ts";
import { type Generated, generatedCasesOf, generatedLabel } from "./generated.ts";
import type { Expected, RunCase, RunRules } from "./suite.ts";

/** A case whose input is at hand, while what it expects may be yet to come from the reference. */
export interface DraftCase {
  setup: Omit<RunCase, "answer" | "stdout" | "stderr" | "writes">;
  /** Its file, or its place in cases.yaml or the generator, for messages. */
  origin: string;
  stdout?: Expected | undefined;
  stderr?: Expected | undefined;
  writes: { name: string; expected?: Expected | undefined }[];
  /** Present for a case that is, or could be written out as, an input file and an answer file. */
  pair?: {
    inputPath?: string;
    answerPath?: string | undefined;
    /** What the generator makes of this case. A stored input outranks it. */
    generatedInput?: Blob | undefined;
  };
  /** By validator. Left out if the input is not to be validated. */
  validatorArgs?: Record<string, string[]> | undefined;
}

const storeFiles = (
  store: StoreServices,
  problem: Problem,
  files: NamedFile<Content>[],
): Promise<NamedFile<Blob>[]> =>
  mapListingFaults(files, async ({ name, file }) => ({
    name,
    file: await storeContent(store, problem, file),
  }));

export async function draftOfListed(
  store: StoreServices,
  problem: Problem,
  { origin, stdin, files, stdout, stderr, writes, ...settings }: ListedCase,
): Promise<DraftCase> {
  async function stored(expected?: Expectation<Content>): Promise<Expected | undefined> {
    if (!expected || "matcher" in expected) return expected;
    const blob = await storeContent(store, problem, expected.equals);
    // Bytes that were given as bytes may happen to look like text.
    return "base64" in expected.equals ? { equalsBytes: blob } : { equals: blob };
  }
  const input = await storeContent(store, problem, stdin ?? { text: "" });
  // A case that expects the program to give up may well hold a bad input on purpose.
  const isValidated = stdin !== undefined && (settings.exit ?? 0) === 0;
  return {
    setup: { ...settings, input, files: await storeFiles(store, problem, files) },
    origin,
    stdout: await stored(stdout),
    stderr: await stored(stderr),
    writes: await mapListingFaults(writes, async ({ name, expected }) => ({
      name,
      expected: await stored(expected),
    })),
    validatorArgs: isValidated ? {} : undefined,
  };
}

async function draftOfFiles(
  store: StoreServices,
  problem: Problem,
  files: CaseFiles,
  generatedInput: Blob | undefined,
): Promise<DraftCase> {
  const { input, answer, answerMayBeNotes, validatorArgs = {}, ...settings } = files;
  return {
    setup: { ...settings, input: await storeCaseFile(store, problem, input) },
    origin: shownPath(input),
    writes: [],
    pair: { inputPath: input, answerPath: answer, generatedInput },
    validatorArgs,
  };
}

const draftOfInput = (
  problem: Problem,
  { name, content }: Generated,
  origin: string,
): DraftCase => ({
  setup: { name, sample: isSample(name), input: content },
  origin,
  writes: [],
  pair: { answerPath: problem.answersWithoutInput?.[name], generatedInput: content },
  validatorArgs: {},
});

/** Cases that are an input and an answer: those on disk, and the generator's beside them. */
async function gatherPairs(
  store: StoreServices,
  problem: Problem,
  generatedInputs: Generated[],
): Promise<DraftCase[]> {
  const { generator, answersWithoutInput = {} } = problem;
  const unstored = new Map(generatedInputs.map((made) => [made.name, made]));
  for (const [name, path] of Object.entries(answersWithoutInput)) {
    if (unstored.has(name)) continue;
    const remedy = `Add ${name}.in, or remove it.`;
    store.warnings.add(`${shownPath(path)} has no input file, so it is no case. ${remedy}`);
  }
  const onDisk = await mapListingFaults(problem.cases, (files) =>
    draftOfFiles(store, problem, files, unstored.get(files.name)?.content),
  );
  if (!generator) return onDisk;
  for (const { name } of problem.cases) unstored.delete(name);
  const added = [...unstored.values()].map((made) =>
    draftOfInput(problem, made, generatedLabel(generator, made.name)),
  );
  const named = [...onDisk, ...added].map((draft) => ({ ...draft.setup, draft }));
  return inRunningOrder(named).map(({ draft }) => draft);
}

/** All the problem's runs. Samples come first, and listed cases keep their written order. */
export async function gatherCases(
  services: PrepareServices,
  problem: Problem,
): Promise<DraftCase[]> {
  const { inputs, wholeCases } = await generatedCasesOf(services, problem);
  const generatedRuns = wholeCases.filter((listedCase) => !isCallCase(listedCase));
  const allListed = [...(problem.listedCases ?? []), ...generatedRuns];
  const pairs = await gatherPairs(services, problem, inputs);
  const faults = runCaseFaults(
    problem,
    pairs.map(({ setup, origin, pair }) => ({
      name: setup.name,
      origin,
      answer: pair?.answerPath,
    })),
    allListed,
  );
  if (faults.length > 0) throw new CourseError(...faults);
  const fromLists = await mapListingFaults(allListed, (listedCase) =>
    draftOfListed(services, problem, listedCase),
  );
  return [...pairs, ...fromLists].sort((a, b) => Number(b.setup.sample) - Number(a.setup.sample));
}

export function warnOfStaleInputs(
  warnings: Set<string>,
  problem: Problem,
  drafts: DraftCase[],
): void {
  const stale = drafts.filter(
    ({ pair, setup }) => pair?.generatedInput && pair.generatedInput.hash !== setup.input.hash,
  );
  if (stale.length === 0) return;
  const names = listed(stale.map(({ setup }) => setup.name));
  warnings.add(
    `${problem.generator?.file} now makes other inputs than the stored ones, which were used ` +
      `(${names}). To replace them: casejudge generate --force`,
  );
}

export async function rulesFor(
  store: StoreServices,
  problem: Problem,
  drafts: DraftCase[],
): Promise<RunRules> {
  const { judging, comparison = { mode: "lines" }, ignoresPrompts = false, files = [] } = problem;
  const caseFiles = drafts.flatMap(({ setup, writes }) => [...(setup.files ?? []), ...writes]);
  return {
    judging,
    comparison,
    ignoresPrompts,
    files: await storeFiles(store, problem, files),
    caseFileNames: [...new Set(caseFiles.map(({ name }) => name))].sort(),
  };
}
