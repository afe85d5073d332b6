import { isNotebook } from "./names.ts";

export const sourceLimits = { fileMiB: 4, notebookMiB: 64, programMiB: 16, files: 1000 };

/** For one program. They are copied for every run. */
export const dataLimits = { totalMiB: 16, files: 200 };

/** A notebook also holds its outputs, pictures among them. */
export const sourceLimitMiB = (name: string): number =>
  isNotebook(name) ? sourceLimits.notebookMiB : sourceLimits.fileMiB;

export const tooLargeForSource = (name: string): string =>
  `is larger than ${sourceLimitMiB(name)} MiB, the limit for a ${
    isNotebook(name) ? "notebook" : "source file"
  }`;
