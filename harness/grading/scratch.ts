import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { removeTree } from "../common/files.ts";
import { numberedPath } from "../sandbox/work-folder.ts";

/** The temporary folder of one command, from which numbered folders are handed out. */
export class Scratch {
  readonly root: string;
  #count = 0;

  constructor(root: string) {
    this.root = root;
  }

  /** A short name that nothing has yet. A runner pads it for itself. */
  newRunnerPath(): string {
    return join(this.root, String(this.#count++));
  }

  /** An empty folder that lasts until the command ends. */
  newFolder(): string {
    const folder = numberedPath(this.root, this.#count++);
    mkdirSync(folder);
    return folder;
  }

  /** An empty folder that lasts until `body` ends. */
  async inNewFolder<T>(body: (folder: string) => Promise<T>): Promise<T> {
    const folder = this.newFolder();
    try {
      return await body(folder);
    } finally {
      removeTree(folder);
    }
  }
}
