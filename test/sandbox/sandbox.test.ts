import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { constants } from "node:os";
import { basename, join } from "node:path";
import { execaSync } from "execa";
import { afterEach, expect, test, vi } from "vitest";
import {
  explainMissingLandlock,
  explainTakenListener,
} from "../../harness/sandbox/find-launcher.ts";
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
  ...(process.arch === "x64"
    ? { seccomp: 317, unshare: 272, personality: 135, ptrace: 101 }
    : { seccomp: 277, unshare: 97, personality: 92, ptrace: 117 }),
};
const without = (call, ...how) => ({
  wrapper: [program("without-call"), [CALLS[call], ...how].join()],
});
const { EBUSY, EINVAL, EPERM } = constants.errno;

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
    ["a free seccomp listener", () => without("seccomp", EBUSY), /already supervises system calls/],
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

  test("confines programs where Landlock reports version 6 and refuses its scopes", async () => {
    const sizeWithScopes = 24;
    const judge = startJudge(user, without("landlock", EINVAL, sizeWithScopes));
    const answer = join(folderOf(user, { answer: "42" }), "answer");
    for (const argv of [
      ["read", answer],
      ["kill", judge.child.pid],
    ]) {
      expect(await judge.run("strict", ["reach", ...argv], { mayFork: true })).toMatchObject({
        output: "refused\n",
      });
    }
  });

  test.each([
    ["personality", /Address randomisation cannot be turned off/],
    ["ptrace", /cannot be traced/],
  ])("works without %s, and says that results may vary", async (call, note) => {
    const judge = startJudge(user, without(call, EPERM));
    expect((await judge.open("strict")).notes).toContainEqual(expect.stringMatching(note));
    expect(
      await judge.run("strict", ["family", "stop-and-continue"], { mayFork: true }),
    ).toMatchObject({ output: "done\n" });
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

test.each([
  ["5.10.0-28-amd64", /needs 5\.13 or later/],
  ["5.14.0-427.13.1.el9_4.x86_64", /^(?!.*5\.13).*RHEL and its kin have it from 9\.6/],
  ["6.8.0-45-generic", /^(?!.*5\.13).*lsm= boot option/],
])("a kernel %s without Landlock is given a remedy that fits", (release, remedy) => {
  expect(explainMissingLandlock(release)).toMatch(remedy);
});

test("a seccomp listener that is taken is put down to mirrored networking, on WSL2 only", () => {
  expect(explainTakenListener("6.6.87.2-microsoft-standard-WSL2")).toMatch(/mirrored.*=NAT/);
  expect(explainTakenListener("6.8.0-45-generic")).not.toMatch(/WSL/);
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
