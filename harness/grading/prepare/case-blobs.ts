import { join } from "node:path";
import { CourseError, codeOf } from "../../common/errors.ts";
import { shownPath } from "../../common/files.ts";
import { isSample } from "../../course/case-files.ts";
import { savedFormOf, writeCleanCopy } from "../../course/case-text.ts";
import type { Problem, Tool } from "../../course/course.ts";
import { blobAt } from "../cache/blobs.ts";
import { allFinished, type Engine } from "../engine.ts";
import { toolTimeLimitMs } from "../limits.ts";
import type { Blob } from "../ready.ts";
import { inNewFolder } from "../run/builds.ts";
import { blamingTool, describeFunction } from "./tools.ts";

function examine(
  path: string,
  { rawCases, encoding, judging }: Problem,
): { blob: Blob; form?: ReturnType<typeof savedFormOf> } {
  // Where bytes are compared, bytes that are not UTF-8 are taken to be meant.
  const isExact = judging.kind === "compare" && judging.comparison.mode === "exact";
  try {
    return {
      blob: blobAt(path),
      form: rawCases ? undefined : savedFormOf(path, encoding, !isExact),
    };
  } catch (error) {
    if (!codeOf(error)) throw error;
    throw new CourseError({
      file: shownPath(path),
      cause: `cannot be read (${codeOf(error)})`,
      remedy: "Check that the file may be read.",
    });
  }
}

/** A case file as programs see it: itself, or a clean copy in the cache. */
export async function storedBlob(engine: Engine, problem: Problem, path: string): Promise<Blob> {
  const { blob, form } = examine(path, problem);
  if (!form) return blob;
  const choices =
    "Save it as UTF-8, name its code page as `encoding` in course.yaml, or set `rawCases: true` to keep its bytes.";
  if (form.guess === "unclear")
    throw new CourseError({
      file: shownPath(path),
      cause: "is not UTF-8, and its code page is not clear",
      remedy: choices,
    });
  if (form.guess)
    engine.warnings.add(
      `${shownPath(path)} is not UTF-8, and was read as ${form.encoding}. ${choices}`,
    );
  return inNewFolder(engine, async (folder) => {
    writeCleanCopy(path, form, join(folder, "clean"));
    return engine.cache.keep(join(folder, "clean"));
  });
}

export interface GeneratedCase {
  name: string;
  sample: boolean;
  input: Blob;
}

const isPathLike = (name: string): boolean =>
  name.split("/").every((part) => /^[^.\\\0][^\\\0]*$/.test(part));

/** The inputs of the generator's cases, from the cache where they are there. */
export async function generateInputs(engine: Engine, generator: Tool): Promise<GeneratedCase[]> {
  const { caseNames, hasStress } = await describeFunction(engine, generator);
  const refuse = (cause: string, remedy: string): CourseError =>
    new CourseError({ file: generator.file, cause, remedy });
  if (caseNames.length === 0 && !hasStress)
    throw refuse("exports no cases", 'Add: export const cases = { "secret/01": (random) => "…" }');
  const badName = caseNames.find((name) => !isPathLike(name));
  if (badName !== undefined)
    throw refuse(
      `"${badName}" cannot be the name of a case`,
      'Use a path inside the folder, such as "secret/01".',
    );

  const generate = (name: string): Promise<Blob> =>
    blamingTool({ ...generator, file: `${generator.file} (case ${name})` }, () =>
      engine.pool.use(() =>
        inNewFolder(engine, async (folder) => {
          const path = join(folder, "input");
          await engine.functions.call(
            generator,
            "generate",
            { name, path },
            6 * toolTimeLimitMs(generator, engine.timeFactor),
          );
          return engine.cache.keep(path);
        }),
      ),
    );
  return engine.cache.withJournal(["inputs", generator.source], (journal) =>
    allFinished(
      caseNames.map(async (name) => {
        const known = engine.cache.find(journal.get(name));
        const input = known ?? (await generate(name));
        if (!known) journal.set(name, input.hash);
        return { name, sample: isSample(name), input };
      }),
    ),
  );
}
