import { compareFiles } from "../../../checking/compare/index.ts";
import { mapListingFaults } from "../../../common/concurrent.ts";
import { CourseError } from "../../../common/errors.ts";
import { hashOf } from "../../../common/hash.ts";
import { isBinary } from "../../../course/binary-files.ts";
import type { Problem } from "../../../course/course.ts";
import { requireUnchanged } from "../../cache/blobs.ts";
import type { Journal } from "../../cache/journal.ts";
import { blobsIn, withoutPaths } from "../../nested-blobs.ts";
import { storeBytes, storeCaseFile } from "../../prepare/stored-files.ts";
import type { Blob } from "../../ready.ts";
import type { PrepareServices } from "../../services.ts";
import type { Failure } from "../../verdict.ts";
import { acceptsStatus } from "./exit-status.ts";
import type { DraftCase } from "./gather.ts";
import { planReference, type Reference, runReference } from "./reference.ts";
import { namesFolder, type Remarks, reportRemarks } from "./reference-remarks.ts";
import type { Expected, RunCase, RunRules, RunSetup } from "./suite.ts";

/**
 * What the reference gave on a case: standard output, then each file of `writes`. Where prompts are
 * ignored, the first has none, and standard output with its prompts comes last.
 */
type Answers = Blob[];

const ANYTHING: Expected = { matcher: {} };

function referenceFault(
  { tool }: Reference,
  draft: DraftCase,
  { failure, exitCode }: { failure: Failure; exitCode?: number | undefined },
): CourseError {
  const mayMeanStatus =
    !draft.pair && exitCode !== undefined && !acceptsStatus(draft.setup.exit, exitCode);
  return new CourseError({
    file: draft.origin,
    cause: `${tool.file} fails on it (${failure.verdict}): ${failure.message}`,
    remedy: mayMeanStatus
      ? `Correct the reference, or give the case \`exit: ${exitCode}\`.`
      : "Correct the reference, or the input.",
  });
}

async function runForAnswers(
  services: PrepareServices,
  reference: Reference,
  draft: DraftCase,
  setup: RunSetup,
): Promise<{ blobs: Blob[]; remarks: Remarks }> {
  const { cache, scratch } = services;
  const run = await runReference(services, reference, setup, (output) => {
    const { stdout, written, withPrompts, cpuMs, doubtfulPrompt, diedOfException } = output;
    const withOwnPath = [stdout, ...written].map((path) => namesFolder(path, scratch.root));
    const paths = [stdout, ...written, ...(withPrompts ? [withPrompts] : [])];
    const remarks = { cpuMs, doubtfulPrompt, diedOfException, withOwnPath };
    return { blobs: paths.map((path) => cache.keep(path)), remarks };
  });
  requireUnchanged(...blobsIn([setup, reference.rules.files]));
  if ("failure" in run) throw referenceFault(reference, draft, run);
  return run.answer;
}

async function answersTo(
  services: PrepareServices,
  reference: Reference,
  draft: DraftCase,
  journal: Journal,
): Promise<Answers> {
  const { input, args, files, exit } = draft.setup;
  const writes = draft.writes.map((file) => ({ name: file.name }));
  const setup: RunSetup = { input, args, files, exit, writes };
  const key = hashOf(withoutPaths(setup));
  const saved = journal.get<{ hashes: string[]; remarks: Remarks }>(key);
  const savedBlobs = saved?.hashes.map((hash) => services.cache.find(hash));
  if (saved && savedBlobs?.every((blob) => blob !== undefined)) {
    reportRemarks(services, reference, draft, saved.remarks);
    return savedBlobs;
  }
  const { blobs, remarks } = await runForAnswers(services, reference, draft, setup);
  reportRemarks(services, reference, draft, remarks);
  journal.set(key, { hashes: blobs.map(({ hash }) => hash), remarks });
  return blobs;
}

/** The reference's answers to these cases, from the cache where they are there. */
export async function referenceAnswers(
  services: PrepareServices,
  problem: Problem,
  rules: RunRules,
  drafts: DraftCase[],
): Promise<Map<DraftCase, Answers>> {
  const { reference: tool } = problem;
  // An interactive reference has no output of its own.
  if (!tool || rules.judging.kind === "interactive" || drafts.length === 0) return new Map();
  const plan = await planReference(services.tools, problem, tool);
  const { judging, ...runningRules } = rules;
  const key = ["reference runs", plan.key, withoutPaths(runningRules)];
  const answers = await services.cache.withJournal(key, (journal) =>
    mapListingFaults(drafts, async (draft) => {
      const given = await answersTo(services, { tool, problem, rules }, draft, journal);
      return [draft, given] as const;
    }),
  );
  return new Map(answers);
}

const asTextOrBytes = (expected: Expected): Expected =>
  "equals" in expected && isBinary(expected.equals.path)
    ? { equalsBytes: expected.equals }
    : expected;

/** What the case states, or else what the reference gave, or else anything. */
function expectedOf(stated: Expected | undefined, given: Blob | undefined): Expected {
  const expected = stated ?? (given && { equals: given });
  return expected ? asTextOrBytes(expected) : ANYTHING;
}

function completeListed(draft: DraftCase, answers: Answers, rules: RunRules, blank: Blob): RunCase {
  const [printed, ...written] = answers;
  const stated =
    draft.stdout && "equals" in draft.stdout
      ? { equals: withoutReferencePrompts(draft.stdout.equals, answers, rules) }
      : draft.stdout;
  const stdout = expectedOf(stated, printed);
  const answer = blobsIn(stdout)[0] ?? blank;
  // A checker or an interactor is given the answer whatever it holds.
  const isForTool = rules.judging.kind !== "compare" && !(draft.stdout && "matcher" in stdout);
  return {
    ...draft.setup,
    answer,
    stdout: isForTool || "equals" in stdout ? undefined : stdout,
    stderr: draft.stderr && asTextOrBytes(draft.stderr),
    writes: draft.writes.map(({ name, expected }, index) => ({
      name,
      expected: expectedOf(expected, written[index]),
    })),
  };
}

const lacksAnswers = ({ pair, stdout, writes }: DraftCase): boolean =>
  !(pair?.answerPath ?? stdout) || writes.some(({ expected }) => !expected);

/** A stored answer that is just what the reference prints holds the reference's prompts. */
function withoutReferencePrompts(stored: Blob, answers: Answers, rules: RunRules): Blob {
  const [bare, withPrompts] = [answers[0], answers.at(-1)];
  if (!rules.ignoresPrompts || !bare || !withPrompts || bare.hash === withPrompts.hash)
    return stored;
  return compareFiles(withPrompts.path, stored.path, rules.comparison) ? stored : bare;
}

/** Gives each case all that it expects: what is left out comes from the reference. */
export async function completeCases(
  services: PrepareServices,
  problem: Problem,
  rules: RunRules,
  drafts: DraftCase[],
): Promise<RunCase[]> {
  const mayHoldPrompts = ({ pair, stdout }: DraftCase): boolean =>
    rules.ignoresPrompts && (pair !== undefined || (stdout !== undefined && "equals" in stdout));
  const asked = drafts.filter((draft) => lacksAnswers(draft) || mayHoldPrompts(draft));
  const given = await referenceAnswers(services, problem, rules, asked);
  const blank = await storeBytes(services, "");
  return mapListingFaults(drafts, async (draft) => {
    const answers = given.get(draft) ?? [];
    if (!draft.pair) return completeListed(draft, answers, rules, blank);
    const { answerPath } = draft.pair;
    if (!answerPath) return { ...draft.setup, answer: answers[0] ?? blank };
    const stored = await storeCaseFile(services, problem, answerPath);
    return { ...draft.setup, answer: withoutReferencePrompts(stored, answers, rules) };
  });
}
