import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { WrittenFile } from "../../../sandbox/runner.ts";
import type { RunServices } from "../../services.ts";
import { checkRun } from "./check-run.ts";
import { acceptsStatus } from "./exit-status.ts";
import type { RunCase, RunSuite } from "./suite.ts";

/** A program that does nothing leaves the files that it was given. */
function filesLeft(suite: RunSuite, { files = [], writes = [] }: RunCase): WrittenFile[] {
  const given = new Map([...suite.files, ...files].map(({ name, file }) => [name, file]));
  return writes.map(({ name }) => given.get(name) ?? { fault: "missing" });
}

/** Checks what such a program would give, so it needs no language. Stops at the first failure. */
export async function passesEmptyProgram(services: RunServices, suite: RunSuite): Promise<boolean> {
  if (suite.judging.kind === "interactive") return false;
  return services.scratch.inNewFolder(async (folder) => {
    const empty = join(folder, "empty");
    writeFileSync(empty, "");
    for (const testCase of suite.cases) {
      if (!acceptsStatus(testCase.exit, 0)) return false;
      const output = { outputPath: empty, stderrPath: empty, written: filesLeft(suite, testCase) };
      const checked = await services.pool.use((slot) =>
        checkRun(services, suite, testCase, output, slot),
      );
      const isFullCredit = checked.every(
        ({ outcome }) => outcome.verdict === "AC" && outcome.credit === undefined,
      );
      if (!isFullCredit) return false;
    }
    return true;
  });
}
