import { copyFileSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { execaSync } from "execa";
import { expect, test } from "vitest";
import { openSandbox } from "../../harness/sandbox/sandbox.ts";
import { numberedPath } from "../../harness/sandbox/work-folder.ts";
import { folderWith } from "../support/files.ts";
import { describeIf } from "../support/requires.ts";
import { program, requestFor } from "./support/programs.ts";

/** What the program prints in a work folder and a build folder of their own. */
async function outputIn(mode, subfolder, buildNumber, args = []) {
  const workFolder = join(folderWith(), subfolder);
  const build = numberedPath(workFolder, buildNumber);
  mkdirSync(build, { recursive: true });
  copyFileSync(program("leftovers"), join(build, "program"));
  const sandbox = await openSandbox(mode, workFolder, []);
  const runner = sandbox.createRunner(join(workFolder, String(buildNumber + 1)));
  const command = { argv: [join(build, "program"), ...args], env: {}, access: [build] };
  const facts = await runner.run({ ...requestFor(["leftovers"]), command });
  const output = readFileSync(facts.outputPath, "utf8");
  await runner.close();
  expect(facts.exitCode).toBe(0);
  return output;
}

// Asked of the machine itself, so that a fault in the sandbox fails these and skips nothing.
const isRepeatable =
  process.arch === "x64" && !execaSync("setarch", ["-R", "true"], { reject: false }).failed;

describeIf(isRepeatable, "this needs x86-64 and fixed addresses", "a confined program", () => {
  test("finds the same addresses, stack and heap in any folder", async () => {
    const first = await outputIn("strict", "a", 1);
    expect(first).toContain("./program 0x");
    expect(await outputIn("strict", "a/much/deeper/folder/named/é", 12_345)).toBe(first);
    expect(await outputIn("off", "a", 1)).not.toBe(await outputIn("off", "a", 1));
  });

  test("still gets random numbers when it asks for them", async () => {
    const draw = () => outputIn("strict", "a", 1, ["random"]);
    expect(await draw()).not.toBe(await draw());
  });
});
