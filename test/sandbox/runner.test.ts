import { spawn } from "node:child_process";
import { join } from "node:path";
import { beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { findCommand } from "../../harness/common/machine.ts";
import { MIB } from "../../harness/common/units.ts";
import { sampleThroughProc, sampleThroughPs } from "../../harness/sandbox/portable-sample.ts";
import { type Runner, SandboxFailure } from "../../harness/sandbox/runner.ts";
import { folderWith } from "../support/files.ts";
import { describeOnLinux, program, requestFor } from "./support/programs.ts";
import { openRunner, runOn } from "./support/runners.ts";

const inputOf = (content) => join(folderWith({ input: content }), "input");

describeOnLinux("a runner", () => {
  describe.each(["strict", "off"])("with --sandbox %s", (mode) => {
    let runner: Runner;
    const run = (argv, options) => runOn(runner, argv, options);
    beforeAll(async () => {
      runner = await openRunner(mode);
    });

    test.each(["", "no final newline", "é\r\n\0\n"])(
      "hands over the input %j unchanged",
      async (text) => {
        expect((await run(["talk", "echo"], { input: inputOf(text) })).output).toBe(
          `${text}done\n`,
        );
      },
    );

    test("lets a program map its input", async () => {
      expect((await run(["talk", "map-input", 3], { input: inputOf("abc") })).output).toBe(
        "abcdone\n",
      );
    });

    test("lets a program ignore a large input", async () => {
      const input = inputOf(Buffer.alloc(20 * MIB));
      expect(await run(["consume", "nothing"], { input })).toMatchObject({
        exitCode: 0,
        output: "done\n",
      });
    });

    test("lets a program use its scratch folder", async () => {
      expect((await run(["talk", "scratch"])).output).toBe("done\n");
    });

    test("reports an exit status or a signal", async () => {
      expect(await run(["consume", "exit", 127])).toMatchObject({ exitCode: 127, stderr: "" });
      expect(await run(["consume", "abort"])).toMatchObject({ signal: "SIGABRT", stderr: "" });
    });

    test("keeps the start and the end of a flood of stderr", async () => {
      const { exitCode, stderr } = await run(["consume", "stderr", 8]);
      expect(exitCode).toBe(0);
      expect(stderr).toMatch(/^first\0+\n\[\d+ bytes left out]\n\0+last$/);
      expect(stderr.length).toBeLessThan(40_000);
    });

    test("cuts off a flood of output, visibly past the limit", async () => {
      const { outputBytes } = await run(["consume", "stdout", 64]);
      expect(outputBytes).toBeGreaterThan(MIB);
      expect(outputBytes).toBeLessThanOrEqual(4 * MIB);
    });

    test.each(["spin", "spin-in-thread", "spin-in-child"])(
      "counts the CPU time of %s, and stops it",
      async (action) => {
        const mayFork = action === "spin-in-child";
        expect((await run(["consume", action, 100], { mayFork })).cpuMs).toBeGreaterThanOrEqual(80);
        const stopped = await run(["consume", action, 10_000], { cpuMs: 100, mayFork });
        expect(stopped).toMatchObject({ stoppedFor: "cpu", output: "" });
        expect(stopped.cpuMs).toBeGreaterThan(100);
      },
    );

    test("does not count sleep as CPU time", async () => {
      expect(await run(["consume", "sleep", 500], { cpuMs: 200 })).toMatchObject({
        exitCode: 0,
        output: "done\n",
      });
    });

    test.each([["sleep", 100_000], ["block"], ["stop-itself"]])(
      "stops a program that would %s for ever",
      async (...args) => {
        expect(await run(["consume", ...args], { idleMs: 100 })).toMatchObject({
          stoppedFor: "idle",
        });
      },
    );

    test("stops a program at its memory limit", async () => {
      const { stoppedFor, memoryKiB } = await run(["consume", "touch-and-hold", 48], {
        memoryKiB: 32 * 1024,
      });
      expect(stoppedFor).toBe("memory");
      expect(memoryKiB).toBeGreaterThan(32 * 1024);
    });

    test("stops a program on request, and ignores a request that comes late", async () => {
      const running = run(["consume", "sleep", 100_000]);
      runner.stop();
      expect(await running).toMatchObject({ stoppedFor: "request" });
      runner.stop();
      expect(await run(["consume", "sleep", 50])).toMatchObject({ exitCode: 0 });
    });

    test("calls a missing program or input its own failure, and recovers", async () => {
      const request = requestFor(["consume", "nothing"]);
      const missing = join(folderWith(), "missing");
      await expect(
        runner.run({ ...request, command: { ...request.command, argv: [missing] } }),
      ).rejects.toThrow(SandboxFailure);
      await expect(runner.run({ ...request, input: missing })).rejects.toThrow(SandboxFailure);
      expect(await run(["consume", "nothing"])).toMatchObject({ exitCode: 0 });
    });
  });

  describe("that confines", () => {
    let runner: Runner;
    beforeAll(async () => {
      runner = await openRunner("strict");
    });

    test("lets a program open its streams by their paths, losing nothing printed before", async () => {
      expect(
        (await runOn(runner, ["talk", "echo-by-path"], { input: inputOf("abc\n") })).output,
      ).toBe("before\nabc\ndone\n");
    });

    test("sees a peak of memory that has passed", async () => {
      expect((await runOn(runner, ["consume", "touch-and-free", 24])).memoryKiB).toBeGreaterThan(
        23 * 1024,
      );
    });

    test("counts the pages touched, not those reserved around them", async () => {
      expect(await runOn(runner, ["consume", "touch-sparsely", 256])).toMatchObject({
        exitCode: 0,
        output: "done\n",
      });
    });

    test("charges a tiny program nothing for the judge, the input, or the run before it", async () => {
      await runOn(runner, ["consume", "touch", 48]);
      const { memoryKiB } = await runOn(runner, ["consume", "nothing"], {
        input: inputOf(Buffer.alloc(20 * MIB)),
      });
      // What C and C++ are allowed on top of a limit.
      expect(memoryKiB).toBeLessThan(4 * 1024);
    });
  });

  test.each(["strict", "off"])(
    "with --sandbox %s does not take a starved program for a sleeping one",
    async (mode) => {
      const runner = await openRunner(mode);
      const rivals = Array.from({ length: 2 }, () => spawn(program("consume"), ["spin", "5000"]));
      onTestFinished(() => rivals.map((rival) => rival.kill("SIGKILL")));
      expect(await runOn(runner, ["consume", "starve", 1], { idleMs: 100 })).toMatchObject({
        exitCode: 0,
        output: "done\n",
      });
    },
  );

  test.each([
    ["/proc", sampleThroughProc],
    ...(findCommand("ps") ? [["ps", sampleThroughPs]] : []),
  ])("that does not confine can follow a process group through %s", async (_, sample) => {
    const script = '"$0" touch-and-hold 32 & "$0" spin 20000; wait';
    const { pid } = spawn("/bin/sh", ["-c", script, program("consume")], { detached: true });
    onTestFinished(() => process.kill(-pid, "SIGKILL"));
    const isSeen = async () => {
      const { memoryKiB, cpuMs, busy } = await sample(pid);
      return memoryKiB > 32 * 1024 && cpuMs > 0 && busy;
    };
    expect(await vi.waitUntil(isSeen, { timeout: 60_000, interval: 100 })).toBe(true);
  });
});
