import { judgeFingerprint, version } from "../../common/package.ts";
import type { Course } from "../../course/course.ts";
import type { Blob, Judgement, ReadyProblem } from "../../grading/ready.ts";
import type { ProgramSource } from "../../programs/program.ts";

export const PREFIX = "casejudge";

/**
 * A worker serves only a coordinator of the very same build, so the rest of this file can change
 * freely.
 */
export const BUILD = `${version} (${judgeFingerprint})`;

export const keys = {
  workers: `${PREFIX}:workers`,
  files: (grading: string): string => `${PREFIX}:run:${grading}:files`,
  replies: (grading: string): string => `${PREFIX}:run:${grading}:replies`,
};

export type FileId = Omit<Blob, "path">;

/** What decides verdicts, beside the problem. */
export interface Terms {
  languages: Course["languages"];
  timeFactor: number;
  reuse: boolean;
  mustConfine: boolean;
}

export interface SentProblem extends Terms {
  /** Its blobs have no paths: the worker fetches them by their hashes. */
  problem: ReadyProblem;
}

/**
 * The data of a BullMQ job. It only names files, so a queue that is left behind holds nothing
 * private.
 */
export interface Order {
  grading: string;
  /** New for each attempt. */
  ticket: string;
  problem: FileId;
  program: FileId;
}

export interface SentProgram {
  /** Makes the file unique, so that it can be removed with its order. */
  ticket: string;
  source: ProgramSource;
}

export interface Reply {
  ticket: string;
  judgement: Judgement;
  toolchains: Record<string, string>;
  /** The worker lacks something that every such program needs for this problem. */
  isUnfit?: boolean;
}

export const judgeError = (message: string): Judgement => ({ verdict: "JE", message, cases: [] });
