import { closeSync, constants, openSync, readFileSync } from "node:fs";
import { Socket } from "node:net";
import { join } from "node:path";
import { execaSync } from "execa";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { holdDialogue } from "../../harness/checking/dialogue.ts";
import { folderWith } from "../support/files.ts";
import { describeOnLinux, requestFor } from "./support/programs.ts";
import { openRunner } from "./support/runners.ts";

/** Starts a program between two named pipes, whose other ends the test holds as the judge would. */
async function talkTo(runner, argv, options = {}) {
  const [input, outputPipe] = ["in", "out"].map((name) => join(folderWith(), name));
  execaSync("mkfifo", [input, outputPipe]);
  const toProgram = new Socket({ fd: openSync(input, constants.O_RDWR), readable: false });
  const fromProgram = openSync(outputPipe, constants.O_RDONLY | constants.O_NONBLOCK);
  onTestFinished(() => toProgram.destroy());
  const onStart = vi.fn();
  const dialogue = { outputPipe, partner: options.partner ?? runner, onStart };
  const { partner: _, ...limits } = options;
  const facts = runner.run(requestFor(argv, { ...limits, input, dialogue }));
  await vi.waitFor(() => expect(onStart).toHaveBeenCalledOnce(), { timeout: 60_000, interval: 5 });
  return { facts, toProgram, fromProgram };
}

describeOnLinux("an interactive run", () => {
  describe.each(["strict", "off"])("with --sandbox %s", (mode) => {
    test("answers line by line, and both ends see the end", async () => {
      const { facts, toProgram, fromProgram } = await talkTo(await openRunner(mode), [
        "talk",
        "double",
      ]);
      const replies = new Socket({ fd: fromProgram, writable: false })
        .setEncoding("utf8")
        [Symbol.asyncIterator]();
      for (const number of [1, 21]) {
        toProgram.write(`${number}\n`);
        expect((await replies.next()).value).toBe(`${2 * number}\n`);
      }
      toProgram.destroy();
      expect((await replies.next()).value).toBe("done\n");
      expect((await replies.next()).done).toBe(true);
      expect(await facts).toMatchObject({ exitCode: 0 });
    });

    test("gives a write to a partner that has gone an error, not a signal", async () => {
      const { facts, toProgram, fromProgram } = await talkTo(await openRunner(mode), [
        "talk",
        "write-to-nobody",
      ]);
      closeSync(fromProgram);
      toProgram.write("go");
      expect(await facts).toMatchObject({ exitCode: 5 });
    });

    test.each(["program", "interactor"])(
      "lets the other side see that the %s has closed its output",
      async (closer) => {
        const slot = { main: await openRunner(mode), helper: await openRunner(mode) };
        const dialogue = await holdDialogue(slot, {
          program: requestFor(["talk", "echo"], { idleMs: 3000 }),
          interactor: requestFor(["talk", "echo"], { idleMs: 3000 }),
          [closer]: requestFor(["talk", "say-all-then-listen", "words"], { idleMs: 3000 }),
          folder: folderWith(),
          isFinal: () => false,
        });
        expect(dialogue[closer]).toMatchObject({ exitCode: 0, stderr: "words\ndone\n" });
      },
    );

    test("takes files in, and gives them back", async () => {
      const files = [{ name: "data", path: join(folderWith({ data: "text" }), "data") }];
      const talk = await talkTo(await openRunner(mode), ["talk", "recall", "new"], {
        files,
        collect: ["data", "new"],
      });
      const { written } = await talk.facts;
      closeSync(talk.fromProgram);
      expect(written.map(({ path }) => readFileSync(path, "utf8"))).toEqual(["text", ""]);
    });

    test("ends when nobody speaks", async () => {
      const { facts, fromProgram } = await talkTo(await openRunner(mode), ["talk", "double"], {
        idleMs: 100,
      });
      expect(await facts).toMatchObject({ stoppedFor: "idle" });
      closeSync(fromProgram);
    });
  });

  test("does not hold against a program the time in which its partner thinks", async () => {
    const [runner, partner] = [await openRunner("strict"), await openRunner("strict")];
    const thinker = await talkTo(partner, ["consume", "spin", 1000]);
    const waiter = await talkTo(runner, ["talk", "double"], { idleMs: 500, partner });
    await thinker.facts;
    waiter.toProgram.destroy();
    expect(await waiter.facts).toMatchObject({ exitCode: 0 });
    for (const { fromProgram } of [thinker, waiter]) closeSync(fromProgram);
  });
});
