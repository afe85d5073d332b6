import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { CourseError, messageOf } from "../../common/errors.ts";
import { replaceFile, shownPath } from "../../common/files.ts";
import type { Problem } from "../../course/course.ts";
import type { Engine } from "../engine.ts";
import type { Blob } from "../ready.ts";
import { checkOutput, refereeFor } from "../run/check.ts";
import { storedBlob } from "./case-blobs.ts";
import { gatherCases, listingFaults, referenceAnswers, validateCases } from "./gather.ts";

export interface GeneratedFile {
  path: string;
  /** "kept": it differs, and was left as it is. "withheld": not written, because its case's other file was kept. */
  status: "written" | "replaced" | "unchanged" | "kept" | "withheld";
}

interface PlannedFile {
  path: string;
  made: Blob;
  stored: Blob | undefined;
  /** A stored answer that is not the reference's, and that the checker accepts. */
  isAlsoRight?: boolean;
}

/** For each case, the files that the generator and the reference make of it. Nothing is written yet. */
export async function planFiles(engine: Engine, problem: Problem): Promise<PlannedFile[][]> {
  const gathered = await gatherCases(engine, problem);
  const cases = gathered.map((each) => ({ ...each, inputBlob: each.generated ?? each.inputBlob }));
  await validateCases(engine, problem, cases);
  const reference = problem.judging.kind === "interactive" ? undefined : problem.reference;
  const answers = reference ? await referenceAnswers(engine, problem, reference, cases) : [];
  const referee = await refereeFor(engine, problem.judging);
  const plan = async (
    path: string | undefined,
    fallback: string,
    made: Blob | undefined,
  ): Promise<PlannedFile | undefined> =>
    made && {
      path: path ?? join(problem.folder, fallback),
      made,
      stored: path ? await storedBlob(engine, problem, path) : undefined,
    };
  return listingFaults([...cases.entries()], async ([index, each]) => {
    const input = await plan(each.input, `${each.name}.in`, each.generated);
    const answer = await plan(each.answer, `${each.name}.out`, answers[index]);
    if (
      answer?.stored &&
      differs(answer) &&
      !(input && differs(input)) &&
      problem.judging.kind !== "compare"
    ) {
      const [ready, output] = [
        { ...each, input: each.inputBlob, answer: answer.made },
        answer.stored.path,
      ];
      const { verdict, credit } = await engine.pool.use((slot) =>
        checkOutput(engine, referee, ready, output, slot),
      );
      answer.isAlsoRight = verdict === "AC" && credit === undefined;
    }
    return [input, answer].filter((file) => file !== undefined);
  });
}

const differs = ({ made, stored }: PlannedFile): boolean =>
  stored !== undefined && stored.hash !== made.hash;

/** Writes a case's files together or not at all, so that an input never lies beside another input's answer. */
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
