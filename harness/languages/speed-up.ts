import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { execa } from "execa";
import { isFile, removeTree, statIfPresent, temporaryBeside } from "../common/files.ts";
import { hashFile, hashOf } from "../common/hash.ts";
import { machineCache } from "../common/machine.ts";
import { filesUnder, searchPath } from "./tools.ts";

/** Runs a trusted tool in the folder being filled, and gives what it printed. */
export type RunTool = (tool: string, args: string[]) => Promise<string>;

/** Files that make a toolchain faster and change nothing else, kept in the machine's cache. */
export interface Recipe {
  name: string;
  /** All that the files depend on. */
  identity: unknown;
  /** Making them costs about what this many uses save, so a lone `run` does without. */
  worthMakingAfter: number;
  make(folder: string, run: RunTool): Promise<void>;
  /** For files that some machines are faster without. It is asked once, when they are made. */
  isFaster?(folder: string, run: RunTool): Promise<boolean>;
}

const CHECKSUM = "checksum";
/** Marks files that stay only so that they are not made again. */
const SLOWER = "slower";
const ABANDONED_AFTER_MS = 3_600_000;

const checksumOf = (folder: string): string =>
  hashOf(
    filesUnder(folder)
      .filter((name) => name !== CHECKSUM && name !== SLOWER)
      .sort()
      .map((name) => [name, hashFile(join(folder, name))]),
  );

/** A damaged file would be a false verdict for everyone who uses it. */
function isIntact(folder: string): boolean {
  try {
    return readFileSync(join(folder, CHECKSUM), "utf8") === checksumOf(folder);
  } catch {
    return false;
  }
}

/** A judge that was killed leaves what it had half made, which can be large. */
function removeAbandoned(cache: string): void {
  for (const name of readdirSync(cache).filter((each) => each.endsWith(".tmp"))) {
    const changedAt = statIfPresent(join(cache, name))?.mtimeMs ?? 0;
    if (Date.now() - changedAt > ABANDONED_AFTER_MS) removeTree(join(cache, name));
  }
}

export class SpeedUp {
  readonly #recipe: Recipe;
  readonly #folder: string | undefined;
  #uses = 0;
  #isReady = false;
  #making: Promise<void> | undefined;

  constructor(recipe: Recipe) {
    const cache = machineCache();
    this.#recipe = recipe;
    this.#folder = cache && join(cache, `${recipe.name}-${hashOf(recipe.identity).slice(0, 16)}`);
  }

  /** Counts a use. Gives the folder if it is there now; if not, it may be made for later uses. */
  ifReady(): string | undefined {
    const folder = this.#folder;
    if (!folder) return undefined;
    if (++this.#uses === 1) this.#isReady = isIntact(folder);
    if (!this.#isReady && this.#uses >= this.#recipe.worthMakingAfter)
      this.#making ??= this.#make(folder);
    return this.#present();
  }

  /** As `ifReady`, but waits while the folder is being made. */
  async whenReady(): Promise<string | undefined> {
    this.ifReady();
    await this.#making;
    return this.#present();
  }

  /** The cache may be deleted at any time. */
  #present(): string | undefined {
    const folder = this.#folder;
    if (!folder || !this.#isReady) return undefined;
    return isFile(join(folder, CHECKSUM)) && !isFile(join(folder, SLOWER)) ? folder : undefined;
  }

  async #make(folder: string): Promise<void> {
    const temporary = temporaryBeside(folder);
    const run: RunTool = async (tool, args) => {
      const env = { PATH: searchPath(tool) };
      return (
        await execa(tool, args, {
          cwd: temporary,
          env,
          extendEnv: false,
          stdin: "ignore",
          timeout: 300_000,
        })
      ).stdout;
    };
    try {
      mkdirSync(temporary, { recursive: true });
      removeAbandoned(dirname(folder));
      await this.#recipe.make(temporary, run);
      if ((await this.#recipe.isFaster?.(temporary, run)) === false)
        writeFileSync(join(temporary, SLOWER), "");
      writeFileSync(join(temporary, CHECKSUM), checksumOf(temporary));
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
  return (options) => {
    const key = options.join("\0");
    const speedUp = known.get(key) ?? new SpeedUp(recipeFor(options));
    known.set(key, speedUp);
    return speedUp;
  };
}
