import { chmodSync, copyFileSync, mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { removeTree } from "../../common/files.ts";
import { memoised } from "../../common/memo.ts";
import { build, type Executable, executableOf } from "../../languages/build.ts";
import type { BuildProduct } from "../../languages/compile.ts";
import { CompileError } from "../../languages/language.ts";
import type { BuildPlan } from "../../languages/plan.ts";
import { filesUnder } from "../../languages/tools.ts";
import { SandboxFailure } from "../../sandbox/runner.ts";
import type { Journal } from "../cache/journal.ts";
import type { Engine } from "../engine.ts";

/** A finished build, as the journal holds it. `files` gives each file's hash. */
type BuildEntry =
  (BuildProduct & { files: Record<string, string> }) | { error: string; output: string };

const BUILD = "build";

export const buildJournalKey = (engine: Engine, plan: BuildPlan): unknown => [
  plan.key,
  engine.sandbox.record.confined,
  engine.timeFactor,
];

function failIfRefused(
  entry: BuildEntry | undefined,
): asserts entry is Exclude<BuildEntry, { error: string }> | undefined {
  if (entry && "error" in entry) throw new CompileError(entry.error, entry.output);
}

/** The compiler's messages from an earlier build. Throws CompileError if that failed. */
export function earlierBuildOutput(journal: Journal): string | undefined {
  const entry = journal.get<BuildEntry>(BUILD);
  failIfRefused(entry);
  return entry?.output;
}

function restore({ cache }: Engine, files: Record<string, string>, folder: string): boolean {
  const blobs = Object.entries(files).map(([name, hash]) => ({
    target: join(folder, name),
    blob: cache.find(hash),
  }));
  if (!blobs.every(({ blob }) => blob)) return false;
  for (const { target, blob } of blobs) {
    mkdirSync(dirname(target), { recursive: true });
    copyFileSync(blob?.path ?? "", target);
    chmodSync(target, 0o755);
  }
  return true;
}

/** Builds into `folder`, or restores the journal's build there. Throws CompileError. */
export async function buildInto(
  engine: Engine,
  plan: BuildPlan,
  journal: Journal,
  folder: string,
): Promise<Executable> {
  const exposed = engine.sandbox.exposure(plan.toolchain.access);
  if (exposed) throw new SandboxFailure(exposed);
  const earlier = journal.get<BuildEntry>(BUILD);
  failIfRefused(earlier);
  if (earlier && restore(engine, earlier.files, folder))
    return executableOf(plan, folder, earlier.entry);
  try {
    const product = await engine.pool.use(({ main }) =>
      build(plan, folder, main, engine.timeFactor),
    );
    const files = Object.fromEntries(
      filesUnder(folder).map((name) => [name, engine.cache.keep(join(folder, name)).hash]),
    );
    journal.set(BUILD, { ...product, files } satisfies BuildEntry);
    return executableOf(plan, folder, product.entry);
  } catch (error) {
    // A compiler that was stopped by an interrupt has not refused the program.
    engine.signal.throwIfAborted();
    if (error instanceof CompileError)
      journal.set(BUILD, { error: error.message, output: error.output } satisfies BuildEntry);
    throw error;
  }
}

/** For a program that serves the whole run, such as a reference or a checker. It is built once. */
export const lastingBuild = (engine: Engine, plan: BuildPlan, reuse = true): Promise<Executable> =>
  memoised(engine.lastingBuilds, plan.key, () =>
    engine.cache.withJournal(
      buildJournalKey(engine, plan),
      (journal) => buildInto(engine, plan, journal, engine.newFolder()),
      reuse,
    ),
  );

export async function inNewFolder<T>(
  engine: Engine,
  body: (folder: string) => Promise<T>,
): Promise<T> {
  const folder = engine.newFolder();
  try {
    return await body(folder);
  } finally {
    removeTree(folder);
  }
}
