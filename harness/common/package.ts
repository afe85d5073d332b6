import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

// This module runs from harness/common/ in tests and from dist/ when built.
function findRoot(folder: string): string {
  return existsSync(join(folder, "package.json")) || folder === dirname(folder)
    ? folder
    : findRoot(dirname(folder));
}

const root = findRoot(dirname(fileURLToPath(import.meta.url)));

/** A file that ships with casejudge. */
export const packagePath = (...parts: string[]): string => join(root, ...parts);

export const version: string = JSON.parse(
  readFileSync(packagePath("package.json"), "utf8"),
).version;

declare const SOURCE_HASH: string | undefined;

/** The build's hash of the judge's source, so that no verdict outlives a correction. */
export const judgeFingerprint: string = typeof SOURCE_HASH === "string" ? SOURCE_HASH : version;
