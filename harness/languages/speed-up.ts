import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { execa } from "execa";
import { isFile, removeTree, statIfPresent, temporaryBeside } from "../common/files.ts";
import { hashFile, hashOf } from "../common/hash.ts";
import { machineCache } from "../common/machine.ts";
import { memoised } from "../common/memo.ts";
import { filesUnder, searchPath } from "./tools.ts";

/** Runs a trusted tool in the folder being filled, and gives what it printed. */
export type RunTool = (tool: string, args: string[]) => Promise<string>;

/** Files that make a toolchain faster and change nothing else, kept in the machine's cache. */
export interface Recipe {
  name: string;
  /** All that the files depend on. */
  identity: unknown;
  /** Making them costs about what this many uses save, so a small job does without them. */
  worthMakingAfter: number;
  make(folder: string, run: RunTool): Promise<void>;
  /** For files that some machines are faster without. It is asked once, when they are made. */
  isFaster?(folder: string, run: RunTool): Promise<boolean>;
}

const CHECKSUM_FILE = "checksum";
/** Marks a speed-up that made this machine slower. It stays only so that it is not made again. */
const SLOWER_MARK = "slower";
const NAME_HASH_LENGTH = 16;
const TOOL_TIMEOUT_MS = 300_000;
const ABANDONED_AFTER_MS = 3_600_000;

const checksumOf = (folder: string): string =>
  hashOf(
    filesUnder(folder)
      .filter((name) => name !== CHECKSUM_FILE && name !== SLOWER_MARK)
      .sort()
      .map((name) => [name, hashFile(join(folder, name))]),
  );

/** A damaged file would be a false verdict for everyone who uses it. */
function isIntact(folder: string): boolean {
  try {
    return readFileSync(join(folder, CHECKSUM_FILE), "utf8") === checksumOf(folder);
  } catch {
    return false;
  }
}

/** A judge that was killed leaves what it had half made, which can be large. */
function removeAbandoned(cache: string): void {
  for (const name of readdirSync(cache).filter((found) => found.endsWith(".tmp"))) {
    const changedAt = statIfPresent(join(cache, name))?.mtimeMs ?? 0;
    if (Date.now() - changedAt > ABANDONED_AFTER_MS) removeTree(join(cache, name));
  }
}

const toolRunnerIn =
  (folder: string): RunTool =>
  async (tool, args) => {
    const { stdout } = await execa(tool, args, {
      cwd: folder,
      env: { PATH: searchPath(tool) },
      extendEnv: false,
      stdin: "ignore",
      timeout: TOOL_TIMEOUT_MS,
    });
    return stdout;
  };

/** Makes a recipe's files once they are worth it, and finds them again. */
export class SpeedUp {
  readonly #recipe: Recipe;
  readonly #folder: string | undefined;
  #uses = 0;
  #isReady = false;
  #making: Promise<void> | undefined;

  constructor(recipe: Recipe) {
    const cache = machineCache();
    this.#recipe = recipe;
    const hash = hashOf(recipe.identity).slice(0, NAME_HASH_LENGTH);
    this.#folder = cache && join(cache, `${recipe.name}-${hash}`);
  }

  /** Counts a use. Gives the folder if it is there now; if not, it may be made for later uses. */
  ifReady(): string | undefined {
    const folder = this.#folder;
    if (!folder) return undefined;
    this.#uses++;
    if (this.#uses === 1) this.#isReady = isIntact(folder);
    if (!this.#isReady && this.#uses >= this.#recipe.worthMakingAfter)
      this.#making ??= this.#make(folder);
    return this.#usableFolder();
  }

  /** As `ifReady`, but waits while the folder is being made. */
  async whenReady(): Promise<string | undefined> {
    this.ifReady();
    await this.#making;
    return this.#usableFolder();
  }

  /** The cache may be deleted at any time. */
  #usableFolder(): string | undefined {
    const folder = this.#folder;
    if (!folder || !this.#isReady) return undefined;
    return isFile(join(folder, CHECKSUM_FILE)) && !isFile(join(folder, SLOWER_MARK))
      ? folder
      : undefined;
  }

  async #make(folder: string): Promise<void> {
    const temporary = temporaryBeside(folder);
    const run = toolRunnerIn(temporary);
    try {
      mkdirSync(temporary, { recursive: true });
      removeAbandoned(dirname(folder));
      await this.#recipe.make(temporary, run);
      const isFaster = (await this.#recipe.isFaster?.(temporary, run)) ?? true;
      if (!isFaster) writeFileSync(join(temporary, SLOWER_MARK), "");
      writeFileSync(join(temporary, CHECKSUM_FILE), checksumOf(temporary));
      // Another judge may have got there first, and be using its copy.
      if (!isIntact(folder)) {
        removeTree(folder);
        renameSync(temporary, folder);
      }
      this.#isReady = true;
    } catch {
      // It only saves time, so grading goes on without it.
    } finally {
      removeTree(temporary);
    }
  }
}

/** A look-up that keeps one SpeedUp for each list of options. */
export function speedUpsByOptions(
  recipeFor: (options: string[]) => Recipe,
): (options: string[]) => SpeedUp {
  const known = new Map<string, SpeedUp>();
  return (options) => memoised(known, options.join("\0"), () => new SpeedUp(recipeFor(options)));
}
