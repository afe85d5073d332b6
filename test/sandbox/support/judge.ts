import { spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, copyFileSync, cpSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { execa, execaSync } from "execa";
import { afterAll } from "vitest";
import { isFile } from "../../../harness/common/files.ts";
import { machineCache } from "../../../harness/common/machine.ts";
import { launcherName } from "../../../harness/sandbox/launcher-binary.ts";
import { cliPath, repository } from "../../support/cli.ts";
import { openFolderWith, requestFor, scriptRequest } from "./programs.ts";

const NOBODY = { uid: 65_534, gid: 65_534 };

/** Root can also play an ordinary user. */
export const USERS =
  process.getuid() === 0
    ? [
        { title: "root", ids: {} },
        { title: "an ordinary user", ids: NOBODY },
      ]
    : [{ title: "an ordinary user", ids: {} }];

/** A temporary folder in which everything belongs to the user. */
export function folderOf({ ids }, files = {}) {
  const folder = openFolderWith(files);
  if (ids.uid === undefined) return folder;
  for (const name of ["", ...readdirSync(folder, { recursive: true })])
    chownSync(join(folder, name), ids.uid, ids.gid);
  return folder;
}

/** A cache folder that holds the launcher, if that has been compiled before. */
function homeFor(user) {
  const home = folderOf(user, { "casejudge/.keep": "" });
  const compiled = join(machineCache() ?? home, launcherName());
  if (isFile(compiled)) copyFileSync(compiled, join(home, "casejudge", launcherName()));
  return home;
}

const canRun = ({ ids }, path, args) =>
  !execaSync(path, args, { ...ids, cwd: "/", reject: false }).failed;

function nodeFor(user) {
  if (canRun(user, process.execPath, ["-v"])) return process.execPath;
  const copy = join(openFolderWith(), "node");
  copyFileSync(process.execPath, copy);
  return copy;
}

/** The built command, or a copy of it where the user may not read the repository. */
function commandFor(user) {
  const node = nodeFor(user);
  if (canRun(user, node, [cliPath, "--version"])) return [node, cliPath];
  const copy = openFolderWith();
  for (const part of ["package.json", "dist", "harness", "node_modules"]) {
    cpSync(realpathSync(join(repository, part)), join(copy, part), { recursive: true });
  }
  return [node, join(copy, "dist/cli.js")];
}

/** The record and the terminal's text from `grade`, run by the user in a course of theirs. */
export async function gradeAs(user, course, args) {
  const [node, cli] = commandFor(user);
  const env = { NO_COLOR: "1", XDG_CACHE_HOME: homeFor(user) };
  const { all } = await execa(node, [cli, "grade", ...args], {
    ...user.ids,
    cwd: course,
    env,
    all: true,
  });
  return { text: all, ...JSON.parse(readFileSync(join(course, "reports/results.json"), "utf8")) };
}

let installed: { script: string; node: string };

/** A copy of the sandbox, and if need be of Node, that every user can read. */
function install() {
  const folder = openFolderWith({ "package.json": '{ "version": "0" }' });
  cpSync(join(repository, "harness/sandbox/native"), join(folder, "harness/sandbox/native"), {
    recursive: true,
  });
  const script = join(folder, "judge.mjs");
  buildSync({
    entryPoints: [fileURLToPath(new URL("judge-main.ts", import.meta.url))],
    outfile: script,
    bundle: true,
    format: "esm",
    platform: "node",
    banner: { js: 'const require = (await import("node:module")).createRequire(import.meta.url);' },
  });
  return { script, node: nodeFor(USERS.at(-1)) };
}

const started = [];
afterAll(() => {
  for (const child of started) child.kill("SIGKILL");
});

/** `wrapper` goes before the judge's command line. With `fresh`, it finds no launcher already compiled. */
export function startJudge(user, { env = {}, wrapper = [], fresh = false, extraFiles = [] } = {}) {
  installed ??= install();
  const home = fresh ? folderOf(user) : homeFor(user);
  const [path, ...args] = [...wrapper, installed.node, installed.script, home];
  const child = spawn(path, args, {
    ...user.ids,
    cwd: home,
    env: { PATH: process.env.PATH, XDG_CACHE_HOME: home, JUDGE_SECRET: "secret", ...env },
    stdio: ["ignore", "inherit", "inherit", "ipc", ...extraFiles],
  });
  started.push(child);
  async function ask(message) {
    child.send(message);
    const [reply] = await once(child, "message");
    if (reply.error) throw new Error(reply.error);
    return reply;
  }
  return {
    child,
    open: (mode) => ask({ mode }),
    run: (mode, argv, options) => ask({ mode, request: requestFor(argv, options) }),
    runScript: (script, options) =>
      ask({ mode: "strict", request: scriptRequest(script, options) }),
  };
}

export type Judge = ReturnType<typeof startJudge>;
