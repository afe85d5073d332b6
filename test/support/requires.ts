import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { describe, test } from "vitest";
import { findCommand } from "../../harness/common/machine.ts";

/** `describe` for tests that need something of the machine. Without it they are skipped with the reason, or fail in CI. */
export function describeIf(present, reason, title, body) {
  if (present) return describe(title, body);
  if (process.env.CI === "true") {
    return test(title, () => {
      throw new Error(`${reason}; with CI=true these tests may not be skipped`);
    });
  }
  process.stderr.write(`Skipping "${title}": ${reason}\n`);
  return test.skip(`${title} (${reason})`, () => {});
}

const hasJar = (name) => Boolean(findCommand("javac")) && existsSync(`/usr/share/java/${name}.jar`);
const hasHeader = (name) => Boolean(findCommand("g++")) && existsSync(`/usr/include/${name}`);

/** What `.ci/run` installs for unit tests and checks. */
const IS_INSTALLED = {
  pytest: () => spawnSync("python3", ["-c", "import pytest"]).status === 0,
  pycodestyle: () => findCommand("pycodestyle") !== undefined,
  junit5: () => hasJar("junit-jupiter-engine"),
  junit4: () => hasJar("junit4"),
  googletest: () => hasHeader("gtest/gtest.h") && hasHeader("gmock/gmock.h"),
};

/** `describeIf` for tests that need one of the tools above, as in `describeWith("pytest", ...)`. */
export const describeWith = (tool, title, body) =>
  describeIf(IS_INSTALLED[tool](), `${tool} is not installed`, title, body);
