import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { type Runner, SandboxFailure } from "../../harness/sandbox/runner.ts";
import { folderWith } from "../support/files.ts";
import { describeOnLinux, requestFor } from "./support/programs.ts";
import { openRunner } from "./support/runners.ts";

const inputOf = (content) => join(folderWith({ input: content }), "input");
const cutsOf = (...pairs) => pairs.map(([printed, typed]) => ({ printed, typed }));

describeOnLinux("typed input", () => {
  let runner: Runner;
  beforeAll(async () => {
    runner = await openRunner("strict");
  });

  async function type(request, input, typing = {}) {
    const facts = await runner.run({
      ...request,
      input: inputOf(input),
      typing: { maxPortions: 1000, ...typing },
    });
    return { ...facts, ...facts.terminal, output: readFileSync(facts.outputPath, "latin1") };
  }
  const ask = (way, limits = {}) => requestFor(["ask", way], limits);

  function inNode(source) {
    const { limits } = requestFor(["ask"], { memoryKiB: 256 * 1024 });
    const argv = [process.execPath, "-e", source];
    return { limits, command: { argv, env: { OPENSSL_CONF: "/dev/null" }, access: [argv[0]] } };
  }

  test.each(["sum", "reopen"])("cuts the output of %s at each request", async (way) => {
    expect(await type(ask(way), "1 2\n3\n")).toMatchObject({
      output: "n? n? n? n? 6\n",
      cuts: cutsOf([3, 0], [9, 4], [12, 6]),
      askedPastEndAt: 12,
      gaveRestAtOnce: false,
    });
  });

  test("can go a word at a time", async () => {
    const { cuts } = await type(ask("sum"), " 1  2\r\n3\n", { byWords: true });
    expect(cuts).toEqual(cutsOf([3, 0], [6, 4], [9, 7], [12, 9]));
  });

  test("gives the rest at once when the portions run out", async () => {
    expect(await type(ask("sum"), "1\n2\n3\n4\n", { maxPortions: 2 })).toMatchObject({
      output: "n? n? n? n? n? 10\n",
      cuts: cutsOf([3, 0], [6, 2], [15, 8]),
      gaveRestAtOnce: true,
    });
  });

  test.each([
    ["no input", ""],
    ["a line with no line feed", "abc"],
    ["control characters", "\x03\x04\x7f\r\n\0\n"],
    ["a long line", `${"x".repeat(100_000)}\ny\n`],
  ])("hands over %s unchanged", async (_, input) => {
    expect((await type(ask("echo"), input)).output).toBe(input);
  });

  test("presses Enter once, and ends the last line first", async () => {
    expect((await type(ask("echo"), "a", { enterAt: 0 })).output).toBe("a\n\n");
    expect((await type(ask("echo"), "a\n", { enterAt: 3 })).output).toBe("a\n");
  });

  test("stops a program that asks for ever, and keeps few of its cuts", async () => {
    const { stoppedFor, cuts } = await type(ask("for-ever", { outputBytes: 500 }), "1\n");
    expect(stoppedFor).toBe("output");
    expect(cuts.length).toBeLessThan(20);
  });

  test("lets no program change its input", async () => {
    expect((await type(ask("change-input"), "1\n")).output).toBe("0");
  });

  test("waits for Node's main thread and its timers, though a helper reads ahead", async () => {
    const request = inNode(`
      const lines = require("readline").createInterface({ input: process.stdin });
      lines.on("line", () => setTimeout(() => {
        for (const until = Date.now() + 20; Date.now() < until; );
        process.stdout.write("n? ");
      }, 20));`);
    expect((await type(request, "1\n2\n")).cuts).toEqual(cutsOf([0, 0], [3, 2], [6, 4]));
  });

  test("is not held back by a timer that repeats for ever", async () => {
    const request = inNode(`
      setInterval(() => {}, 100);
      process.stdin.on("end", () => process.exit(7)).resume();`);
    expect((await type(request, "1\n2\n")).exitCode).toBe(7);
  });

  test("leaves other runs as they were", async () => {
    const facts = await runner.run({ ...ask("sum"), input: inputOf("1\n") });
    expect(facts).toMatchObject({ exitCode: 0, outputBytes: 8, terminal: undefined });
  });

  test("is refused without the launcher", async () => {
    const portable = await openRunner("off");
    const run = portable.run({ ...ask("sum"), typing: { maxPortions: 1 } });
    await expect(run).rejects.toThrow(SandboxFailure);
  });
});
