import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { CourseError, messageOf } from "../common/errors.ts";
import { replaceFile, shownPath } from "../common/files.ts";
import type { Problem } from "../course/course.ts";
import { storedBlob } from "./case-blobs.ts";
import type { Engine } from "./engine.ts";
import { gatherCases, referenceAnswers, validateCases } from "./gather.ts";
import type { Blob } from "./ready.ts";

export interface GeneratedFile {
  path: string;
  /** "kept": it differs, and was left as it is. "withheld": not written, because its case's other file was kept. */
  status: "written" | "replaced" | "unchanged" | "kept" | "withheld";
}

interface PlannedFile {
  path: string;
  made: Blob;
  storedHash: string | undefined;
}

/** For each case, the files that the generator and the reference make of it. Nothing is written yet. */
export async function planFiles(engine: Engine, problem: Problem): Promise<PlannedFile[][]> {
  const gathered = await gatherCases(engine, problem);
  const cases = gathered.map((each) => ({ ...each, inputBlob: each.generated ?? each.inputBlob }));
  await validateCases(engine, problem, cases);
  const reference = problem.judging.kind === "interactive" ? undefined : problem.reference;
  const answers = reference ? await referenceAnswers(engine, problem, reference, cases) : [];
  const plan = async (stored: string | undefined, fallback: string, made: Blob | undefined): Promise<PlannedFile[]> =>
    made
      ? [
          {
            path: stored ?? join(problem.folder, fallback),
            made,
            storedHash: stored && (await storedBlob(engine, problem, stored)).hash,
          },
        ]
      : [];
  return Promise.all(
    cases.map(async ({ name, input, answer, generated }, index) => [
      ...(await plan(input, `${name}.in`, generated)),
      ...(await plan(answer, `${name}.out`, answers[index])),
    ]),
  );
}

const differs = ({ made, storedHash }: PlannedFile): boolean => storedHash !== undefined && storedHash !== made.hash;

/** Writes a case's files together or not at all, so that an input never lies beside another input's answer. */
export function writeCase(files: PlannedFile[], force: boolean): GeneratedFile[] {
  const isBlocked = !force && files.some(differs);
  return files.map((file): GeneratedFile => {
    const { path, made, storedHash } = file;
    if (storedHash === made.hash) return { path, status: "unchanged" };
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
