import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { hashOf } from "../../common/hash.ts";
import { filesUnder } from "../tools.ts";

type Files = { name: string; content: Buffer }[];

const MOST_KEPT = 16;

const readAll = (folder: string): Files =>
  filesUnder(folder).map((name) => ({ name, content: readFileSync(join(folder, name)) }));

/** Parts of a build that come out the same for many submissions, such as the compiled runner. */
export class SharedBuilds {
  /** Undefined stands for a `make` that failed. */
  readonly #kept = new Map<string, Promise<Files | undefined>>();

  /**
   * Fills `folder` as an earlier `make` with the same `inputs` did, or else calls this one. The
   * inputs must hold all that the result depends on. One that is under way already has its slot, so
   * it is safe to wait for.
   */
  async fill(folder: string, inputs: unknown, make: () => Promise<unknown>): Promise<void> {
    const key = hashOf(inputs);
    mkdirSync(folder, { recursive: true });
    const earlier = this.#kept.get(key);
    const files = earlier && (await earlier);
    if (earlier && files) {
      this.#keep(key, earlier);
      for (const { name, content } of files) {
        mkdirSync(dirname(join(folder, name)), { recursive: true });
        writeFileSync(join(folder, name), content);
      }
      return;
    }
    const making = make().then(() => readAll(folder));
    const made = making.catch(() => undefined);
    this.#keep(key, made);
    await making;
  }

  /** A Map keeps its order, so the one that was used longest ago comes first. */
  #keep(key: string, files: Promise<Files | undefined>): void {
    this.#kept.delete(key);
    this.#kept.set(key, files);
    for (const old of [...this.#kept.keys()].slice(0, -MOST_KEPT)) this.#kept.delete(old);
  }
}
