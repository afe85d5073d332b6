import { existsSync, readdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { describeIf } from "../support/requires.ts";
import { folderOf, type Judge, startJudge, USERS } from "./support/judge.ts";
import { describeOnLinux, isAlive } from "./support/programs.ts";

const DONE = { exitCode: 0, output: "done\n" };
const PYTHON = "/usr/bin/python3";
const MULTIPROCESSING = `
import multiprocessing as mp, subprocess
def square(n): return n * n
def add(lock, total, queue, shared):
    with lock: total.value += 1
    queue.put("queued")
    shared["key"] = "managed"
if __name__ == "__main__":
    for method in "fork", "spawn":
        with mp.get_context(method).Pool(2) as pool: print(pool.map(square, [2, 3]))
    context = mp.get_context("fork")
    with context.Manager() as manager:
        args = context.Lock(), context.Value("i", 0), context.Queue(), manager.dict()
        child = context.Process(target=add, args=args)
        child.start(); child.join()
        print(args[1].value, args[2].get(), args[3]["key"])
    print(subprocess.check_output("echo a b | wc -w", shell=True, text=True), end="")
`;

describeOnLinux("a program that may start processes", () => {
  describe.each(USERS)("run by $title", (user) => {
    let judge: Judge;
    const run = (args, options) =>
      judge.run("strict", ["family", ...args], { mayFork: true, ...options });
    beforeAll(() => {
      judge = startJudge(user);
    });

    test.each([
      ["stop, continue and end a child", ["stop-and-continue"]],
      ["do so while it has a signal handler", ["stop-and-continue", 1]],
      ["signal its parent", ["signal-parent"]],
      ["signal a group whose leader has ended", ["signal-group"]],
      ["signal its own group", ["signal-own-group"]],
      ["interrupt a wait on a pipe", ["interrupt-waiting"]],
    ])("can %s", async (_, args) => {
      expect(await run(args)).toMatchObject(DONE);
    });

    test.each(["signal-launcher", "join-launcher"])("cannot %s", async (action) => {
      expect(await run([action])).toMatchObject({ output: "refused\n" });
      expect(await judge.run("off", ["family", action])).toMatchObject(DONE);
    });

    test("can use the usual tools, pipelines, named pipes, modes and times", async () => {
      const script = `
        mkfifo -m 600 pipe; printf 'b\\na\\n' > pipe & sort < pipe | grep -c . | cat; wait
        echo 'echo mine > /dev/stdout' > own; chmod +x own; ./own | tr a-z A-Z
        touch -d 2001-01-01 own; ls -l own > /dev/null; date -r own +%Y; ls | wc -l`;
      expect(await judge.runScript(script)).toMatchObject({
        output: "2\nMINE\n2001\n2\n",
        stderr: "",
      });
    });

    test("leaves no named pipe in a folder that is kept", async () => {
      const folder = folderOf(user);
      await judge.runScript("mkdir a; mkfifo a/pipe; : > a/file; chmod 6777 a/file", { folder });
      expect(readdirSync(join(folder, "a"))).toEqual(["file"]);
      expect(statSync(join(folder, "a/file")).mode & 0o7000).toBe(0);
    });

    test("loses nothing when its processes print at once", async () => {
      expect((await run(["print-together", 5000])).outputBytes).toBe(4 * 5000 * 5 + 5);
    });

    test("has the output of a child that it forgot to wait for, if that is brief", async () => {
      expect(await run(["forget-to-wait", 20])).toMatchObject(DONE);
      const facts = await run(["forget-to-wait", 10_000]);
      expect(facts).toMatchObject({ exitCode: 0, output: "" });
      expect(facts.stoppedFor).toBeUndefined();
    });

    test("is held to its processes when they multiply, and the next run is sound", async () => {
      const facts = await run(["multiply", 9], { idleMs: 100, memoryKiB: 1024 * 1024 });
      expect(facts.refused).toContain("more-processes");
      expect(["idle", "processes"]).toContain(facts.stoppedFor);
      expect(await run(["signal-parent"])).toMatchObject(DONE);
    });

    test("leaves nothing running, in whatever group", async () => {
      const children = (await run(["leave-groups", 3])).output.match(/\d+/g).map(Number);
      expect(children.map(isAlive)).toEqual([false, false, false]);
    });

    test("is charged the time of orphans, however brief", async () => {
      const facts = await run(["work-in-orphans", 70]);
      expect(facts).toMatchObject(DONE);
      expect(facts.cpuMs).toBeGreaterThanOrEqual(69 * 5);
    });

    test("is charged the memory of all its processes, but shared pages only once", async () => {
      const memoryKiB = 48 * 1024;
      expect(await run(["memory-in-children", 16], { memoryKiB })).toMatchObject({
        stoppedFor: "memory",
      });
      expect(await run(["memory-before-children", 40], { memoryKiB })).toMatchObject(DONE);
    });

    test("has named semaphores that no other run can see", async () => {
      const name = `casejudge-test-${process.pid}-${user.ids.uid}`;
      const realPath = `/dev/shm/sem.${name}`;
      onTestFinished(() => rmSync(realPath, { force: true }));
      const create = async (mode) =>
        (await judge.run(mode, ["family", "semaphore", `/${name}`], { mayFork: true })).output;
      expect([await create("strict"), await create("strict")]).toEqual(["done\n", "done\n"]);
      expect(existsSync(realPath)).toBe(false);
      expect([await create("off"), await create("off")]).toEqual(["done\n", "refused\n"]);
      expect(await create("strict")).toBe("done\n");
    });

    test("is stopped for filling shared memory", async () => {
      expect(await run(["fill-shared-memory", 12])).toMatchObject({ stoppedFor: "disk" });
    });

    describeIf(process.arch === "x64", "this needs x86-64", "and is traced", () => {
      test.each([true, false])(
        "never sees EINTR from the gate, with mayFork %s",
        async (mayFork) => {
          expect(await run(["calls-survive-signals", 100], { mayFork })).toMatchObject(DONE);
        },
      );

      test("is charged the time of children whose ends it ignores", async () => {
        const facts = await run(["work-in-dropped-children", 30]);
        expect(facts).toMatchObject(DONE);
        expect(facts.cpuMs).toBeGreaterThanOrEqual(29 * 5);
      });
    });

    describeIf(existsSync(PYTHON), `this needs ${PYTHON}`, "in Python", () => {
      test("can use multiprocessing and subprocess", async () => {
        const path = join(folderOf(user, { "main.py": MULTIPROCESSING }), "main.py");
        const options = { access: [path], memoryKiB: 256 * 1024 };
        expect(await judge.runScript(`exec ${PYTHON} ${path}`, options)).toMatchObject({
          output: "[4, 9]\n[4, 9]\n1 queued managed\n2\n",
          stderr: "",
        });
      });
    });
  });
});
