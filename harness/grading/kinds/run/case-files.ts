// What `casejudge generate` writes: the generator's inputs and the reference's answers.
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { mapListingFaults } from "../../../common/concurrent.ts";
import { CourseError, messageOf } from "../../../common/errors.ts";
import { replaceFile, shownPath } from "../../../common/files.ts";
import type { Problem } from "../../../course/course.ts";
import { storeCaseFile } from "../../prepare/stored-files.ts";
import type { Blob } from "../../ready.ts";
import type { PrepareServices } from "../../services.ts";
import { referenceAnswers } from "./answers.ts";
import { checkOutputInNewSlot } from "./check-output.ts";
import { type DraftCase, gatherCases, rulesFor } from "./gather.ts";
import { validateCases } from "./validate.ts";

export interface GeneratedFile {
  path: string;
  /**
   * "kept": it differs, and was left as it is.
   * "withheld": not written, because its case's other file was kept.
   */
  status: "written" | "replaced" | "unchanged" | "kept" | "withheld";
}

interface PlannedFile {
  path: string;
  made: Blob;
  stored: Blob | undefined;
  /** A stored answer that is not the reference's, and that the checker accepts. */
  isAlsoRight?: boolean;
}

async function planCase(
  services: PrepareServices,
  problem: Problem,
  { setup, pair = {} }: DraftCase,
  madeAnswer: Blob | undefined,
): Promise<PlannedFile[]> {
  const plan = async (made: Blob, ending: string, path?: string): Promise<PlannedFile> => ({
    path: path ?? join(problem.folder, setup.name + ending),
    made,
    stored: path ? await storeCaseFile(services, problem, path) : undefined,
  });
  const input = pair.generatedInput && (await plan(pair.generatedInput, ".in", pair.inputPath));
  const answer = madeAnswer && (await plan(madeAnswer, ".out", pair.answerPath));
  const { judging } = problem;
  const onlyAnswerDiffers = answer && differs(answer) && !(input && differs(input));
  if (onlyAnswerDiffers && answer.stored && judging.kind !== "compare") {
    const testCase = { ...setup, answer: answer.made };
    const outcome = await checkOutputInNewSlot(services, judging, testCase, answer.stored.path);
    answer.isAlsoRight = outcome.verdict === "AC" && outcome.credit === undefined;
  }
  return [input, answer].filter((file) => file !== undefined);
}

/** The files of each case that is an input and an answer. Nothing is written yet. */
export async function planFiles(
  services: PrepareServices,
  problem: Problem,
): Promise<PlannedFile[][]> {
  const gathered = await gatherCases(services, problem);
  const drafts = gathered
    .filter(({ pair }) => pair)
    .map((draft) => {
      const input = draft.pair?.generatedInput ?? draft.setup.input;
      return { ...draft, setup: { ...draft.setup, input } };
    });
  await validateCases(services, problem, drafts);
  const rules = await rulesFor(services, problem, gathered);
  const answers = await referenceAnswers(services, problem, rules, drafts);
  return mapListingFaults(drafts, (draft) =>
    planCase(services, problem, draft, answers.get(draft)?.[0]),
  );
}

const differs = ({ made, stored }: PlannedFile): boolean =>
  stored !== undefined && stored.hash !== made.hash;

/** Writes both files or neither, so that an input never lies beside another input's answer. */
export function writeCase(files: PlannedFile[], force: boolean): GeneratedFile[] {
  const isBlocked = !force && files.some((file) => differs(file) && !file.isAlsoRight);
  return files.map((file): GeneratedFile => {
    const { path, made, stored } = file;
    if (stored?.hash === made.hash || (file.isAlsoRight && !force))
      return { path, status: "unchanged" };
    if (isBlocked) return { path, status: differs(file) ? "kept" : "withheld" };
    try {
      replaceFile(path, (temporary) => copyFileSync(made.path, temporary));
    } catch (error) {
      throw new CourseError({
        file: shownPath(path),
        cause: `cannot be written (${messageOf(error)})`,
        remedy: "Check the folder's permissions and the free space.",
      });
    }
    return { path, status: differs(file) ? "replaced" : "written" };
  });
}
