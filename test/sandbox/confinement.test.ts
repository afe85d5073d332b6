import { spawn } from "node:child_process";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import {
  chmodSync,
  closeSync,
  openSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
} from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { folderOf, type Judge, startJudge, USERS } from "./support/judge.ts";
import { describeOnLinux, program } from "./support/programs.ts";

const stateOf = (folder) =>
  readdirSync(folder).map((name) => {
    const { size, mode, mtimeMs, ctimeMs } = statSync(join(folder, name));
    return { name, size, mode, mtimeMs, ctimeMs, text: readFileSync(join(folder, name), "utf8") };
  });

describeOnLinux("a confined program", () => {
  // A build may start processes and run the system's tools, and must be held just as tightly.
  const settings = USERS.flatMap((user) => [false, true].map((mayFork) => ({ user, mayFork })));

  describe.each(settings)("run by $user.title, with mayFork $mayFork", ({ user, mayFork }) => {
    let judge: Judge;
    beforeAll(() => {
      judge = startJudge(user);
    });

    /** The same program is refused, and carries on, when confined; and succeeds when not. */
    async function expectGuarded(argv, options = {}, afterRefusal = () => {}) {
      expect(await judge.run("strict", argv, { ...options, mayFork })).toMatchObject({
        exitCode: 0,
        output: "refused\n",
      });
      afterRefusal();
      expect(await judge.run("off", argv, options)).toMatchObject({
        exitCode: 0,
        output: "done\n",
      });
    }

    test.each(["read", "read-through-proc", "read-through-symlink", "read-through-hard-link"])(
      "cannot %s the answer that lies beside its input",
      async (action) => {
        const cases = folderOf(user, { "1.in": "question", "1.out": "answer" });
        await expectGuarded(["reach", action, join(cases, "1.out")], {
          input: join(cases, "1.in"),
        });
      },
    );

    test.each(["read", "append", "chmod", "touch"])(
      "cannot %s an answer through a symbolic link that lies in its working folder",
      async (action) => {
        const [cases, folder] = [folderOf(user, { "1.out": "answer" }), folderOf(user)];
        symlinkSync(join(cases, "1.out"), join(folder, "link"));
        const before = stateOf(cases);
        await expectGuarded(["reach", action, "link"], { folder }, () =>
          expect(stateOf(cases)).toEqual(before),
        );
      },
    );

    test("cannot list a folder", () => expectGuarded(["reach", "list", folderOf(user)]));

    test.each([
      ...[
        "append",
        "truncate",
        "truncate-on-open",
        "unlink",
        "move",
        "chmod",
        "chown",
        "touch",
      ].map((each) => [each, "old"]),
      ["create", "new"],
      ["mkdir", "new"],
      ["mkfifo", "new"],
      ["listen", "new"],
    ])("cannot %s even in a folder that it may read", async (action, name) => {
      const folder = folderOf(user, { old: "text" });
      const before = stateOf(folder);
      await expectGuarded(["reach", action, join(folder, name)], { access: [folder] }, () =>
        expect(stateOf(folder)).toEqual(before),
      );
    });

    test.each(["write-input", "truncate-input", "chmod-input", "touch-input", "locate-input"])(
      "cannot %s",
      async (action) => {
        const cases = folderOf(user, { "1.in": "question" });
        const [input, before] = [join(cases, "1.in"), stateOf(cases)];
        await expectGuarded(["reach", action, input], { input }, () =>
          expect(stateOf(cases)).toEqual(before),
        );
      },
    );

    test("cannot leave a note for the next case in its build folder", async () => {
      const folder = folderOf(user);
      const recall = async (mode) =>
        (
          await judge.run(mode, ["talk", "recall", join(folder, "note")], {
            access: [folder],
            mayFork,
          })
        ).output;
      expect([await recall("strict"), await recall("strict")]).toEqual(["refused\n", "refused\n"]);
      expect([await recall("off"), await recall("off")]).toEqual(["refused\n", "done\n"]);
    });

    test("finds its scratch folder empty, though a folder that is kept does hold the note", async () => {
      const recall = async (folder) =>
        (await judge.run("strict", ["talk", "recall", "note"], { folder, mayFork })).output;
      const kept = folderOf(user);
      expect([await recall(undefined), await recall(undefined)]).toEqual([
        "refused\n",
        "refused\n",
      ]);
      expect([await recall(kept), await recall(kept)]).toEqual(["refused\n", "done\n"]);
    });

    test.each(["tcp", "unix"])("cannot connect to a %s listener", async (kind) => {
      const path = join(folderOf(user), "listener");
      const server = createServer((client) => client.destroy());
      onTestFinished(() => server.close());
      await once(
        server.listen(kind === "tcp" ? { host: "127.0.0.1", port: 0 } : { path }),
        "listening",
      );
      if (kind === "unix") chmodSync(path, 0o777);
      await expectGuarded(["reach", kind, kind === "tcp" ? server.address().port : path]);
    });

    test("cannot connect to a listener with an abstract name, nor take such a name", async () => {
      const name = `casejudge-test-${process.pid}`;
      const server = createServer((client) => client.destroy());
      onTestFinished(() => server.close());
      // Node pads the name to the address's full length, as the program does.
      await once(server.listen({ path: `\0${name}`.padEnd(108, "\0") }), "listening");
      await expectGuarded(["reach", "unix", `@${name}`]);
      await expectGuarded(["reach", "listen", `@${name}-other`]);
    });

    test("cannot take an abstract name by a path whose last part is empty", async () => {
      const facts = await judge.run("strict", ["reach", "listen", `test-${process.pid}/`], {
        mayFork,
      });
      expect(facts).toMatchObject({ exitCode: 0, output: "refused\n" });
    });

    test("cannot send a datagram", async () => {
      const listener = createSocket("udp4").bind(0, "127.0.0.1");
      onTestFinished(() => listener.close());
      await once(listener, "listening");
      await expectGuarded(["reach", "udp", listener.address().port]);
      await expectGuarded(["reach", "datagram-pair"]);
    });

    test.each([
      ...[
        "kill",
        "tgkill",
        "sigqueue",
        "pidfd",
        "setown",
        "trace",
        "read-memory",
        "renice",
        "set-limit",
      ],
      ...["read-environment", "read-arguments", "kill-group"],
    ])("cannot use %s on another process of the same user", async (action) => {
      const other = spawn(program("reach"), ["be-traceable"], {
        ...user.ids,
        cwd: "/",
        env: { SECRET: "secret" },
        detached: true,
      });
      onTestFinished(() => other.kill("SIGKILL"));
      await once(other.stdout, "data");
      await expectGuarded(["reach", action, other.pid]);
    });

    test("cannot read the judge's environment, and inherits none of it", async () => {
      await expectGuarded(["reach", "read-environment", judge.child.pid]);
      const { output } = await judge.run("strict", ["talk", "environment"], { mayFork });
      expect(output.match(/^\w+(?==)/gm)).toEqual(["HOME", "TMPDIR", "LANG"]);
    });

    test("holds no descriptor but its three streams, whatever the judge was left", async () => {
      const file = openSync(join(folderOf(user, { secret: "" }), "secret"), "r");
      const careless = startJudge(user, { extraFiles: [...Array(40).fill("ignore"), file] });
      closeSync(file);
      expect((await careless.run("strict", ["talk", "descriptors"], { mayFork })).output).toBe(
        "done\n",
      );
      expect((await careless.run("off", ["talk", "descriptors"])).output).toMatch(/^44$/m);
    });
  });
});
