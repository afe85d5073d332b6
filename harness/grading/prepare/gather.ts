import { CourseError, collectFaults, type Fault } from "../../common/errors.ts";
import { shownPath } from "../../common/files.ts";
import { hashOf } from "../../common/hash.ts";
import { showTime } from "../../common/units.ts";
import { caseFaults, caseLabel } from "../../course/case-faults.ts";
import { inRunningOrder } from "../../course/case-files.ts";
import type { CaseFiles, Problem, Tool } from "../../course/course.ts";
import { requireUnchanged } from "../cache/blobs.ts";
import { allFinished, type Engine } from "../engine.ts";
import type { Blob } from "../ready.ts";
import { planReference, runReference } from "./answers.ts";
import { type GeneratedCase, generateInputs, storedBlob } from "./case-blobs.ts";
import { buildTool, requireDefaultFunction } from "./tools.ts";
import { whyInvalid } from "./validate.ts";

/** A case whose input is at hand. `input` and `answer` are its files in the course, where it has them. */
export interface GatheredCase extends Omit<CaseFiles, "input"> {
  input?: string;
  inputBlob: Blob;
  /** What the generator makes of this case. A stored input outranks it. */
  generated?: Blob;
}

/** Does `step` for every item, and throws the faults of all of them together, each once. */
export async function listingFaults<Item, T>(
  items: Item[],
  step: (item: Item) => Promise<T>,
): Promise<T[]> {
  const lists = items.map((): Fault[] => []);
  const results = await allFinished(
    items.map((item, index) => collectFaults(lists[index] ?? [], () => step(item))),
  );
  const faults = new Map(lists.flat().map((fault) => [JSON.stringify(fault), fault]));
  if (faults.size > 0) throw new CourseError(...faults.values());
  return results as T[];
}

/** The stored cases and the generator's, in running order. */
export async function gatherCases(engine: Engine, problem: Problem): Promise<GatheredCase[]> {
  const { generator, answersWithoutInput = {} } = problem;
  const generated = new Map<string, GeneratedCase>(
    (generator ? await generateInputs(engine, generator) : []).map((each) => [each.name, each]),
  );
  const stored = await listingFaults(problem.cases, async (each) => ({
    ...each,
    inputBlob: await storedBlob(engine, problem, each.input),
    generated: generated.get(each.name)?.input,
  }));
  for (const [name, path] of Object.entries(answersWithoutInput)) {
    if (!generated.has(name))
      engine.warnings.add(
        `${shownPath(path)} has no input file, so it is no case. Add ${name}.in, or remove it.`,
      );
  }
  if (!generator) return stored;
  for (const { name } of stored) generated.delete(name);
  const added = [...generated.values()].map(({ input, ...each }) => ({
    ...each,
    inputBlob: input,
    generated: input,
    answer: answersWithoutInput[each.name],
  }));
  const cases = inRunningOrder<GatheredCase>([...stored, ...added]);
  const faults = caseFaults(problem, cases);
  if (faults.length > 0) throw new CourseError(...faults);
  return cases;
}

/** Throws a CourseError that names every case whose input a validator rejects. */
export async function validateCases(
  engine: Engine,
  problem: Problem,
  cases: GatheredCase[],
): Promise<void> {
  const { validators } = problem;
  if (validators.length === 0) return;
  await engine.cache.withJournal(["valid", validators], async (journal) => {
    const keyOf = ({ inputBlob, validatorArgs }: GatheredCase): string =>
      hashOf(inputBlob.hash, validatorArgs);
    const unchecked = cases.filter((each) => !journal.get(keyOf(each)));
    if (unchecked.length === 0) return;
    await listingFaults<Tool, unknown>(validators, (tool) =>
      "protocol" in tool ? buildTool(engine, tool) : requireDefaultFunction(engine, tool),
    );
    await listingFaults(unchecked, async (each) => {
      const cause = await whyInvalid(engine, problem, each.inputBlob.path, each.validatorArgs);
      requireUnchanged(each.inputBlob);
      if (cause)
        throw new CourseError({
          file: caseLabel(problem, each),
          cause,
          remedy: "Correct the input, or the validator.",
        });
      journal.set(keyOf(each), true);
    });
  });
}

/** The reference's answer to each case, from the cache where it is there. */
export async function referenceAnswers(
  engine: Engine,
  problem: Problem,
  reference: Tool,
  cases: GatheredCase[],
): Promise<Blob[]> {
  if (cases.length === 0) return [];
  const plan = await planReference(engine, problem, reference);
  return engine.cache.withJournal(["answers", plan.key], (journal) =>
    listingFaults(cases, async (each) => {
      const key = hashOf(each.inputBlob.hash, each.args);
      const known = engine.cache.find(journal.get(key));
      if (known) return known;
      const run = await runReference(engine, problem, reference, {
        plan,
        input: each.inputBlob.path,
        args: each.args,
        take: ({ outputPath, cpuMs }) => ({ blob: engine.cache.keep(outputPath), cpuMs }),
      });
      requireUnchanged(each.inputBlob);
      if ("failure" in run) {
        const cause = `${reference.file} fails on it (${run.failure.verdict}): ${run.failure.message}`;
        throw new CourseError({
          file: caseLabel(problem, each),
          cause,
          remedy: "Correct the reference, or the input.",
        });
      }
      const { blob, cpuMs } = run.answer;
      if (cpuMs > problem.timeLimitMs * engine.timeFactor) {
        engine.warnings.add(
          `${reference.file} itself took ${showTime(cpuMs)} on ${each.name}, over the time limit. Raise the limit, or pass --time-factor.`,
        );
      }
      journal.set(key, blob.hash);
      return blob;
    }),
  );
}
