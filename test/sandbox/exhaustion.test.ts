import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { folderOf, type Judge, startJudge, USERS } from "./support/judge.ts";
import { describeOnLinux, isAlive, program } from "./support/programs.ts";

const PATIENTLY = { timeout: 60_000 };

/** The process whose id a program writes into `folder`. It is ended after the test. */
async function processIn(folder, name) {
  const pid = await vi.waitFor(
    () => Number(readFileSync(join(folder, name), "utf8").match(/(\d+)\n/)[1]),
    PATIENTLY,
  );
  onTestFinished(() => isAlive(pid) && process.kill(pid, "SIGKILL"));
  return pid;
}

const parentOf = (pid) =>
  Number(readFileSync(`/proc/${pid}/status`, "utf8").match(/^PPid:\s*(\d+)/m)[1]);
const expectToEnd = (pid) => vi.waitFor(() => expect(isAlive(pid)).toBe(false), PATIENTLY);

describeOnLinux("a confined program", () => {
  describe.each(USERS)("run by $title", (user) => {
    let judge: Judge;
    beforeAll(() => {
      judge = startJudge(user);
    });

    test.each([
      ["one process", ["processes", 1], {}],
      ["a shell", ["system", "true"], {}],
      ["100 processes in a build", ["processes", 100], { mayFork: true, memoryKiB: 1024 * 1024 }],
      ["600 threads", ["threads", 600], {}],
      ["300 descriptors", ["descriptors", 300], {}],
      ["a thread with descriptors of its own", ["own-descriptors"], {}],
      ["an anonymous file", ["anonymous-file", 2], {}],
      ["shared pages beyond its memory limit", ["shared-pages", 24], { memoryKiB: 16 * 1024 }],
    ])("is refused %s, and carries on", async (_, args, options) => {
      expect(await judge.run("strict", ["consume", ...args], options)).toMatchObject({
        exitCode: 0,
        output: "refused\n",
      });
      expect(await judge.run("off", ["consume", ...args], options)).toMatchObject({
        exitCode: 0,
        output: "done\n",
      });
    });

    test.each([
      ["500 threads", ["threads", 500], {}],
      ["600 threads in turn", ["threads-in-turn", 600], {}],
      ["50 processes in a build", ["processes", 50], { mayFork: true, memoryKiB: 1024 * 1024 }],
      ["a few scratch files", ["disk", 6], {}],
    ])("is allowed %s", async (_, args, options) => {
      expect(await judge.run("strict", ["consume", ...args], options)).toMatchObject({
        exitCode: 0,
        output: "done\n",
      });
    });

    // With a plus sign, the program waits afterwards to be noticed.
    test.each([
      ["many large files", "disk", 12],
      ["deleted files that are still open", "disk-deleted", 12],
      ["deleted files that are still mapped", "disk-mapped", 12],
      ["thousands of empty files", "files", 4200],
    ])("is stopped for filling the disk with %s", async (_, action, amount) => {
      expect(await judge.run("strict", ["consume", action, `+${amount}`])).toMatchObject({
        stoppedFor: "disk",
      });
      expect(await judge.run("off", ["consume", action, amount])).toMatchObject({
        output: "done\n",
      });
    });

    test("cannot hide deleted files by running a copy of itself that nobody may read", async () => {
      const path = program("consume");
      const script = `(umask 677; cp ${path} copy); exec ./copy disk-deleted +12`;
      const running = judge.runScript(script, { access: [path], idleMs: 2000 });
      const mayReadAnything = (user.ids.uid ?? process.getuid()) === 0;
      if (mayReadAnything) expect(await running).toMatchObject({ stoppedFor: "disk" });
      else await expect(running).rejects.toThrow("runs from an unreadable file");
    });

    test("cannot spoil the next run with a folder that is hard to remove", async () => {
      expect(await judge.run("strict", ["consume", "nest", 600])).toMatchObject({
        output: "refused\n",
      });
      expect(await judge.run("strict", ["consume", "lock-folder"])).toMatchObject({
        output: "done\n",
      });
      expect(await judge.run("strict", ["talk", "recall", "locked"])).toMatchObject({
        output: "refused\n",
      });
    });

    test("cannot leave a process behind, even in a build", async () => {
      for (const mode of ["strict", "off"]) {
        const folder = folderOf(user);
        expect(
          await judge.run(mode, ["consume", "leave-child"], { folder, mayFork: true }),
        ).toMatchObject({
          output: "done\n",
        });
        expect(isAlive(await processIn(folder, "child"))).toBe(mode === "off");
      }
    });

    test("ends, with its children, when the judge is killed", async () => {
      const pids = {};
      for (const mode of ["off", "strict"]) {
        const [doomed, folder] = [startJudge(user), folderOf(user)];
        void doomed.run(mode, ["consume", "linger", 1], { folder, mayFork: true });
        const pid = await processIn(folder, "program");
        pids[mode] = [pid, await processIn(folder, "child"), parentOf(pid)];
        doomed.child.kill("SIGKILL");
      }
      await Promise.all(pids.strict.map(expectToEnd));
      expect(pids.off.map(isAlive)).toEqual([true, true, true]);
    });

    test("ends when its launcher is killed, which is the sandbox's failure and spares the next run", async () => {
      const folder = folderOf(user);
      const failure = judge
        .run("strict", ["consume", "linger"], { folder })
        .catch(({ message }) => message);
      const pid = await processIn(folder, "program");
      process.kill(parentOf(pid), "SIGKILL");
      expect(await failure).toBe("the launcher ended unexpectedly");
      await expectToEnd(pid);
      expect(await judge.run("strict", ["consume", "nothing"])).toMatchObject({ output: "done\n" });
    });

    test("runs as usual after its launcher was suspended", async () => {
      const folder = folderOf(user);
      const running = judge.run("strict", ["consume", "linger"], { folder });
      const pid = await processIn(folder, "program");
      const launcher = parentOf(pid);
      process.kill(pid, "SIGKILL");
      await running;
      process.kill(launcher, "SIGSTOP");
      await vi.waitFor(
        () => expect(readFileSync(`/proc/${launcher}/stat`, "utf8")).toMatch(/\) T /),
        PATIENTLY,
      );
      process.kill(launcher, "SIGCONT");
      expect(await judge.run("strict", ["consume", "nothing"])).toMatchObject({ output: "done\n" });
    });
  });
});
