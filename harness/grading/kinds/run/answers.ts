import { compareFiles } from "../../../checking/compare/index.ts";
import { mapListingFaults } from "../../../common/concurrent.ts";
import { CourseError } from "../../../common/errors.ts";
import { hashOf } from "../../../common/hash.ts";
import { showTime } from "../../../common/units.ts";
import { isBinary } from "../../../course/binary-files.ts";
import type { Problem } from "../../../course/course.ts";
import type { Expectation } from "../../../course/listed-case.ts";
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

async function answersTo(
  services: PrepareServices,
  reference: Reference,
  draft: DraftCase,
  journal: Journal,
): Promise<Answers> {
  const { cache, warnings, timeFactor } = services;
  const { name, input, args, files, exit } = draft.setup;
  const writes = draft.writes.map((file) => ({ name: file.name }));
  const setup: RunSetup = { input, args, files, exit, writes };
  const key = hashOf(withoutPaths(setup));
  const saved = journal.get<string[]>(key)?.map((hash) => cache.find(hash));
  if (saved?.every((blob) => blob !== undefined)) return saved;

  const run = await runReference(services, reference, setup, (output) => {
    const { stdout, written, withPrompts } = output;
    const paths = [stdout, ...written, ...(withPrompts ? [withPrompts] : [])];
    return { ...output, blobs: paths.map((path) => cache.keep(path)) };
  });
  requireUnchanged(...blobsIn([setup, reference.rules.files]));
  if ("failure" in run) throw referenceFault(reference, draft, run);
  const { blobs, cpuMs, doubtfulPrompt } = run.answer;
  if (doubtfulPrompt) {
    warnings.add(
      `${reference.tool.file} prints ${JSON.stringify(doubtfulPrompt)} before it reads, which is ` +
        "taken for a prompt. If it is part of the answer, print it after the first read.",
    );
  }
  if (cpuMs > reference.problem.timeLimitMs * timeFactor) {
    warnings.add(
      `${reference.tool.file} itself took ${showTime(cpuMs)} on ${name}, over the time limit. ` +
        "Raise the limit, or pass --time-factor.",
    );
  }
  const hashes = blobs.map(({ hash }) => hash);
  journal.set(key, hashes);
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
  const key = ["answers", plan.key, withoutPaths(runningRules)];
  const answers = await services.cache.withJournal(key, (journal) =>
    mapListingFaults(drafts, async (draft) => {
      const given = await answersTo(services, { tool, problem, rules }, draft, journal);
      return [draft, given] as const;
    }),
  );
  return new Map(answers);
}

const asTextOrBytes = (expected: Expectation<Blob>): Expected =>
  "equals" in expected && isBinary(expected.equals.path)
    ? { equalsBytes: expected.equals }
    : expected;

/** What the case states, or else what the reference gave, or else anything. */
function expectedOf(stated: Expectation<Blob> | undefined, given: Blob | undefined): Expected {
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
