import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll } from "vitest";
import { openSandbox } from "../../../harness/sandbox/sandbox.ts";
import { folderWith } from "../../support/files.ts";
import { requestFor } from "./programs.ts";

const made = [];
afterAll(() => Promise.all(made.map((runner) => runner.close())));

/** A runner in this process. */
export async function openRunner(mode) {
  const workFolder = folderWith();
  const runner = (await openSandbox(mode, workFolder, [])).createRunner(join(workFolder, "runner"));
  made.push(runner);
  return runner;
}

/** The facts, and the `output` as text. */
export async function runOn(runner, argv, options = {}) {
  const facts = await runner.run(requestFor(argv, options));
  return { ...facts, output: readFileSync(facts.outputPath, "utf8") };
}
