import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { basename, join } from "node:path";
import { execaSync } from "execa";
import { afterEach, expect, test, vi } from "vitest";
import { compileLauncher, launcherName } from "../../harness/sandbox/launcher-binary.ts";
import { LauncherRunner } from "../../harness/sandbox/launcher-runner.ts";
import { openSandbox } from "../../harness/sandbox/sandbox.ts";
import { createWorkFolder } from "../../harness/sandbox/work-folder.ts";
import { folderWith } from "../support/files.ts";
import { folderOf, startJudge, USERS } from "./support/judge.ts";
import { describeOnLinux, program } from "./support/programs.ts";
import { runOn } from "./support/runners.ts";

const [user] = USERS;
const CALLS = {
  landlock: 444,
  ...(process.arch === "x64" ? { seccomp: 317, unshare: 272 } : { seccomp: 277, unshare: 97 }),
};
const without = (call) => ({ wrapper: [program("without-call"), String(CALLS[call])] });

afterEach(() => vi.unstubAllEnvs());

describeOnLinux("the sandbox", () => {
  test("has a launcher that compiles with no warning, and works when linked statically", async () => {
    const folder = folderWith();
    const path = join(folder, "launcher");
    await compileLauncher(path, ["-Wall", "-Wextra", "-Wshadow", "-Werror", "-static"]);
    const runner = new LauncherRunner({ path, namespaces: true }, join(folder, "scratch"));
    expect(await runOn(runner, ["consume", "processes", 1])).toMatchObject({
      exitCode: 0,
      output: "refused\n",
    });
    await runner.close();
  });

  test.each([
    ["Landlock", () => without("landlock"), /Landlock is missing or turned off/],
    ["seccomp", () => without("seccomp"), /could not apply the seccomp filter/],
    ["a C compiler", () => ({ fresh: true, env: { PATH: folderWith() } }), /no C compiler/],
  ])(
    "without %s refuses when strict, and falls back and says so when auto",
    async (_, machine, cause) => {
      const judge = startJudge(user, machine());
      const refusal = await judge.open("strict").catch(({ message }) => message);
      expect(refusal).toMatch(cause);
      expect(refusal).toContain("--sandbox auto");
      const { record } = await judge.open("auto");
      expect(record).toMatchObject({ mode: "auto", confined: false });
      expect(record.notEnforced.join("\n")).toMatch(cause);
      expect(record.notEnforced.join("\n")).toContain("file access");
      expect(await judge.run("auto", ["consume", "nothing"])).toMatchObject({
        exitCode: 0,
        output: "done\n",
      });
    },
  );

  test.each(USERS)("confines programs for $title where there are no namespaces", async (each) => {
    const judge = startJudge(each, without("unshare"));
    expect(await judge.open("auto")).toMatchObject({
      record: { confined: true, notEnforced: [] },
      features: { namespaces: false },
    });
    const answer = join(folderOf(each, { answer: "42" }), "answer");
    expect(await judge.run("auto", ["reach", "read", answer])).toMatchObject({
      output: "refused\n",
    });
  });

  test("replaces a damaged launcher in the cache", async () => {
    const cache = folderWith({ "casejudge/.keep": "" });
    const cached = join(cache, "casejudge", launcherName());
    writeFileSync(cached, "\x7fELF damaged", { mode: 0o755 });
    expect(await startJudge(user, { env: { XDG_CACHE_HOME: cache } }).open("strict")).toMatchObject(
      {
        record: { confined: true },
      },
    );
    expect(readFileSync(cached, "latin1")).not.toContain("ELF damaged");
  });

  test("refuses a course that lies where programs must be able to read", async () => {
    const inLibraries = join(
      "/usr/lib",
      readdirSync("/usr/lib", { withFileTypes: true }).find((each) => each.isDirectory()).name,
    );
    await expect(openSandbox("strict", folderWith(), [inLibraries])).rejects.toThrow(
      /lies inside \/usr\/lib/,
    );
    const toolchain = folderWith({ "course/1.in": "" });
    const sandbox = await openSandbox("strict", folderWith(), [join(toolchain, "course")]);
    expect(sandbox.exposure([toolchain])).toContain("lies inside");
    expect(sandbox.exposure([folderWith()])).toBeUndefined();
  });
});

test("a new work folder clears away only those whose judge ended long ago", () => {
  const parent = folderWith();
  vi.stubEnv("TMPDIR", parent);
  const prefix = basename(createWorkFolder()).replace(/\d+-\w+$/, "");
  const ended = execaSync(process.execPath, ["-p", "process.pid"]).stdout;
  const folders = [`${ended}-old`, `${ended}-new`, `${process.pid}-old`].map((name) =>
    join(parent, prefix + name),
  );
  for (const folder of folders) {
    mkdirSync(folder);
    if (folder.endsWith("old")) utimesSync(folder, 0, 0);
  }
  createWorkFolder();
  expect(folders.map(existsSync)).toEqual([false, true, true]);
});

test("a temporary folder that cannot be used is named, with the way on", () => {
  vi.stubEnv("TMPDIR", join(folderWith(), "missing"));
  expect(createWorkFolder).toThrow(/missing: no temporary folder.*set TMPDIR/s);
});
