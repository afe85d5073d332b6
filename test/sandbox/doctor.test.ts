import { copyFileSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { machineCache } from "../../harness/common/machine.ts";
import { PROBES } from "../../harness/sandbox/doctor/probes.ts";
import { probeProtections } from "../../harness/sandbox/doctor/protections.ts";
import { launcherName } from "../../harness/sandbox/launcher-binary.ts";
import { openSandbox } from "../../harness/sandbox/sandbox.ts";
import { casejudge, cliPath } from "../support/cli.ts";
import { folderWith } from "../support/files.ts";
import { describeOnLinux, program } from "./support/programs.ts";

describeOnLinux("doctor", () => {
  test("lists the toolchains, and finds that every protection holds", async () => {
    const { exitCode, stdout } = await casejudge(["doctor"]);
    expect(stdout).toContain(`Node ${process.versions.node}`);
    expect(stdout.match(/^ {2}held /gm)).toHaveLength(PROBES.length);
    expect(exitCode).toBe(0);
  });

  test("needs no C compiler once there is a launcher, and says what to install", async () => {
    await openSandbox("strict", folderWith(), []);
    const cache = folderWith();
    mkdirSync(join(cache, "casejudge"));
    copyFileSync(join(machineCache(), launcherName()), join(cache, "casejudge", launcherName()));
    const { exitCode, stdout } = await casejudge(["doctor", "--json"], {
      env: { PATH: folderWith(), XDG_CACHE_HOME: cache },
    });
    const { ok, toolchains, protections } = JSON.parse(stdout);
    expect(toolchains).toContainEqual({
      language: "c",
      name: "C",
      problem: expect.stringContaining("apt install gcc"),
    });
    expect(protections.filter(({ status }) => status !== "held")).toEqual([]);
    expect([ok, exitCode]).toEqual([true, 0]);
  });

  test("exits with 1 where there is no Landlock, naming the cause and the way on", async () => {
    const { exitCode, stdout } = await execa(
      program("without-call"),
      ["444", process.execPath, cliPath, "doctor"],
      {
        reject: false,
      },
    );
    expect(stdout).toMatch(/Landlock is missing.*--sandbox auto/s);
    expect(exitCode).toBe(1);
  });

  test("reports a failure for each protection that the portable runner lacks", async () => {
    const folder = folderWith();
    const protections = await probeProtections(await openSandbox("off", folder, []), folder);
    const failed = protections
      .filter(({ detail }) => detail === "the probe got through")
      .map(({ id }) => id);
    expect(failed).toEqual([
      ...PROBES.filter(({ hasControl }) => hasControl).map(({ id }) => id),
      "disk",
    ]);
  });
});
