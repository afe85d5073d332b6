// Installs the dependencies of a fresh clone. Plain JavaScript, because it runs before anything is
// installed.
import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";

/** @param {string} path */
const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

const installedAt = changedAt("node_modules/.package-lock.json");
// npm runs `prepare` at the end of an installation, which must not start another.
const isStale =
  process.env.npm_lifecycle_event !== "prepare" && installedAt < changedAt("package-lock.json");

if (isStale || changedAt("node_modules/tsx") === 0) {
  const flags = [
    "--include=dev",
    "--ignore-scripts",
    "--no-audit",
    "--no-fund",
    "--no-dry-run",
    "--no-global",
  ];
  // To standard error, so that the output of `npm pack` stays the name of the package.
  process.exitCode = spawnSync("npm", ["ci", ...flags], { stdio: ["ignore", 2, 2] }).status ?? 1;
}
