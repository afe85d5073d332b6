import { readFileSync } from "node:fs";
import { join } from "node:path";
import { mapListingFaults } from "../../../common/concurrent.ts";
import { CourseError } from "../../../common/errors.ts";
import { memoised } from "../../../common/memo.ts";
import { describeCase, isCaseName } from "../../../course/case-list/describe-case.ts";
import { caseSchema } from "../../../course/case-list/schema.ts";
import type { Problem, Tool } from "../../../course/course.ts";
import type { ListedCase } from "../../../course/listed-case.ts";
import { checkShape } from "../../../course/shape.ts";
import type { Blob } from "../../ready.ts";
import type { Scratch } from "../../scratch.ts";
import type { PrepareServices } from "../../services.ts";

/** What the generator made of one case: its input, or the whole case as JSON. */
export interface Generated {
  name: string;
  content: Blob;
  isWholeCase: boolean;
}

type SavedGenerated = { hash: string; isWholeCase: boolean };

export const generatedLabel = (generator: Tool, name: string): string =>
  `${generator.file} (case ${name})`;

async function caseNamesOf({ tools }: PrepareServices, generator: Tool): Promise<string[]> {
  const { caseNames, hasStress } = await tools.exportsOf(generator);
  const { file } = generator;
  if (caseNames.length === 0 && !hasStress) {
    const remedy = 'Add: export const cases = { "secret/01": (random) => "…" }';
    throw new CourseError({ file, cause: "exports no cases", remedy });
  }
  const badName = caseNames.find((name) => !isCaseName(name));
  if (badName !== undefined) {
    const remedy = 'Use a path inside the folder, such as "secret/01".';
    throw new CourseError({ file, cause: `"${badName}" cannot be the name of a case`, remedy });
  }
  return caseNames;
}

/** Calls the generator, whatever the cache holds. */
export const generateAfresh = (
  { tools, scratch, cache }: PrepareServices,
  generator: Tool,
  name: string,
): Promise<Generated> =>
  scratch.inNewFolder(async (folder) => {
    const path = join(folder, "generated");
    const label = generatedLabel(generator, name);
    const { isWholeCase } = await tools.call(generator, "generate", { name, path }, label);
    return { name, content: cache.keep(path), isWholeCase };
  });

/** All the generator's cases, from the cache where they are there. */
export async function generateAll(
  services: PrepareServices,
  generator: Tool,
): Promise<Generated[]> {
  const { cache } = services;
  const names = await caseNamesOf(services, generator);
  return cache.withJournal(["inputs", generator.source], (journal) =>
    mapListingFaults(names, async (name) => {
      const saved = journal.get<SavedGenerated>(name);
      const content = cache.find(saved?.hash);
      if (saved && content) return { name, content, isWholeCase: saved.isWholeCase };
      const made = await generateAfresh(services, generator, name);
      journal.set(name, { hash: made.content.hash, isWholeCase: made.isWholeCase });
      return made;
    }),
  );
}

/** A whole case from the generator is held to the same rules as one in cases.yaml. */
export function asListedCase(
  json: string,
  name: string,
  label: string,
  folder: string,
): ListedCase {
  const written = checkShape(label, JSON.parse(json), caseSchema);
  if (written.name !== undefined) {
    const remedy = "Remove it: the key in `cases` is the name.";
    throw new CourseError({ file: label, cause: "has a `name`", remedy });
  }
  return describeCase(name, written, { folder, locate: () => label });
}

interface GeneratedCases {
  inputs: Generated[];
  wholeCases: ListedCase[];
}

async function readGenerated(services: PrepareServices, problem: Problem): Promise<GeneratedCases> {
  const { generator, folder } = problem;
  if (!generator) return { inputs: [], wholeCases: [] };
  const generated = await generateAll(services, generator);
  const wholeCases = await mapListingFaults(
    generated.filter(({ isWholeCase }) => isWholeCase),
    async ({ name, content }) => {
      const json = readFileSync(content.path, "utf8");
      return asListedCase(json, name, generatedLabel(generator, name), folder);
    },
  );
  return { inputs: generated.filter(({ isWholeCase }) => !isWholeCase), wholeCases };
}

const readByCommand = new WeakMap<Scratch, WeakMap<Problem, Promise<GeneratedCases>>>();

/** Runs and calls are gathered side by side, and share one pass over the generator. */
export function generatedCasesOf(
  services: PrepareServices,
  problem: Problem,
): Promise<GeneratedCases> {
  const byProblem = memoised(readByCommand, services.scratch, () => new WeakMap());
  return memoised(byProblem, problem, () => readGenerated(services, problem));
}
