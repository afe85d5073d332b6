import { statfsSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { SandboxFailure } from "../../harness/sandbox/runner.ts";
import { openRunner, runOn } from "./support/runners.ts";

// Only root can make a disk small enough to fill.
vi.mock("node:fs", async (original) => {
  const fs = await original<typeof import("node:fs")>();
  return { ...fs, statfsSync: vi.fn(fs.statfsSync) };
});

test("the portable runner does not pass off output written to a full disk as whole", async () => {
  const runner = await openRunner("off");
  vi.mocked(statfsSync).mockReturnValueOnce({ ...statfsSync("."), blocks: 1000, bavail: 0 });
  await expect(runOn(runner, ["consume", "nothing"])).rejects.toThrow(SandboxFailure);
  expect(await runOn(runner, ["consume", "nothing"])).toMatchObject({ output: "done\n" });
});
