// What the rest of the judge uses: finding a program's files on disk, and reading them.
export { UnreadableFile } from "./errors.ts";
export { findProgram } from "./find.ts";
export { readProgram } from "./read.ts";
