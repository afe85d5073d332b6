import { copyFileSync, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CourseError, codeOf, messageOf } from "../../common/errors.ts";
import { replaceFile, shownPath } from "../../common/files.ts";
import { hashFile, hashOf } from "../../common/hash.ts";
import { firstWritable } from "../../common/machine.ts";
import { judgeFingerprint } from "../../common/package.ts";
import type { Blob } from "../ready.ts";
import { blobAt, isUnchanged } from "./blobs.ts";
import { Journal } from "./journal.ts";

const causeOf = (error: unknown): string =>
  codeOf(error) === "ENOSPC" ? "the disk is full" : (codeOf(error) ?? messageOf(error));

/** Finished work. It only saves time: what is missing, damaged or cannot be saved is done again. */
export class Cache {
  readonly folder: string;
  readonly #spareFolder: string;
  readonly #warnings: Set<string>;
  /** The files whose content has been checked by this command. */
  readonly #checkedBlobs = new Map<string, Blob>();

  /** `spare` serves for this command where `folder` cannot be written to. */
  constructor(folder: string, spare: string, warnings: Set<string>) {
    this.#spareFolder = spare;
    this.#warnings = warnings;
    this.folder = firstWritable(folder, spare) ?? spare;
    if (this.folder === spare)
      warnings.add(
        `${shownPath(folder)} cannot be written to, so no work is kept for the next run.`,
      );
    this.#tryWriting(() => {
      if (!existsSync(join(this.folder, ".gitignore")))
        writeFileSync(join(this.folder, ".gitignore"), "*\n");
    });
  }

  /** Opens the journal of the work that `key` stands for, and saves it after `body`. */
  async withJournal<T>(
    key: unknown,
    body: (journal: Journal) => Promise<T>,
    reuse = true,
  ): Promise<T> {
    const folder = join(this.folder, "journals");
    const write = (step: () => void): void =>
      this.#tryWriting(() => {
        mkdirSync(folder, { recursive: true });
        step();
      });
    const journal = new Journal(join(folder, hashOf(judgeFingerprint, key)), write, reuse);
    try {
      return await body(journal);
    } finally {
      journal.flush();
    }
  }

  /** Keeps a copy of a file. */
  keep(source: string): Blob {
    const hash = hashFile(source);
    const copyInto = (folder: string): Blob => {
      const path = join(folder, "files", hash);
      replaceFile(path, (temporary) => copyFileSync(source, temporary));
      return blobAt(path, hash);
    };
    const copyIntoSpare = (): Blob => {
      try {
        return copyInto(this.#spareFolder);
      } catch (error) {
        throw new CourseError({
          file: shownPath(this.folder),
          cause: `a file cannot be saved here or in the temporary folder (${causeOf(error)})`,
          remedy: "Free some space, and run the command again.",
        });
      }
    };
    const blob =
      this.find(hash) ?? this.#tryWriting(() => copyInto(this.folder)) ?? copyIntoSpare();
    this.#checkedBlobs.set(hash, blob);
    return blob;
  }

  /** The kept file with this content, if it is there and whole. */
  find(hash: string | undefined): Blob | undefined {
    if (hash === undefined) return undefined;
    try {
      const known = this.#checkedBlobs.get(hash);
      const blob = known && isUnchanged(known) ? known : blobAt(join(this.folder, "files", hash));
      if (blob.hash !== hash) return undefined;
      this.#checkedBlobs.set(hash, blob);
      return blob;
    } catch {
      return undefined;
    }
  }

  /** Gives undefined, with a warning, if the write fails. */
  #tryWriting<T>(step: () => T): T | undefined {
    try {
      return step();
    } catch (error) {
      this.#warnings.add(
        `Some work could not be saved in ${shownPath(this.folder)} (${causeOf(error)}). ` +
          "The next run will redo it.",
      );
      return undefined;
    }
  }
}
