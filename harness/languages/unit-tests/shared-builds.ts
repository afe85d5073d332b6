import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { hashOf } from "../../common/hash.ts";
import { filesUnder } from "../tools.ts";

const MOST_KEPT = 16;

/** Parts of a build that come out the same for many submissions, such as the compiled runner. */
export class SharedBuilds {
  readonly #kept = new Map<string, { name: string; content: Buffer }[]>();

  /**
   * Fills `folder` as an earlier `make` with the same `inputs` did, or else calls this one. The
   * inputs must hold all that the result depends on.
   */
  async fill(folder: string, inputs: unknown, make: () => Promise<unknown>): Promise<void> {
    const key = hashOf(inputs);
    let files = this.#kept.get(key);
    mkdirSync(folder, { recursive: true });
    for (const { name, content } of files ?? []) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content);
    }
    if (!files) {
      await make();
      files = filesUnder(folder).map((name) => ({
        name,
        content: readFileSync(join(folder, name)),
      }));
    }
    // A Map keeps its order, so the one that was used longest ago comes first.
    this.#kept.delete(key);
    this.#kept.set(key, files);
    for (const old of [...this.#kept.keys()].slice(0, -MOST_KEPT)) this.#kept.delete(old);
  }
}
