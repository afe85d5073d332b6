import { describe, test } from "vitest";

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
