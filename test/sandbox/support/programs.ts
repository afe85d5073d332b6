import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { execaSync } from "execa";
import { findCommand } from "../../../harness/common/machine.ts";
import { MIB } from "../../../harness/common/units.ts";
import { folderWith } from "../../support/files.ts";
import { describeIf } from "../../support/requires.ts";

const compiler = findCommand("cc", "gcc", "clang");

export const describeOnLinux = (title, body) =>
  describeIf(
    process.platform === "linux" && compiler,
    "this needs Linux and a C compiler",
    title,
    body,
  );

/** A temporary folder that any user may read. */
export function openFolderWith(files = {}) {
  const folder = folderWith(files);
  chmodSync(folder, 0o755);
  return folder;
}

const built = new Map();

/** One of ../programs, compiled when first asked for. */
export function program(name) {
  if (!built.has(name)) {
    const target = join(openFolderWith(), name);
    const source = fileURLToPath(new URL(`../programs/${name}.c`, import.meta.url));
    execaSync(compiler, ["-w", "-pthread", "-fstack-protector-strong", source, "-o", target]);
    chmodSync(target, 0o755);
    built.set(name, target);
  }
  return built.get(name);
}

const LIMITS = {
  cpuMs: 20_000,
  idleMs: 60_000,
  memoryKiB: 64 * 1024,
  outputBytes: MIB,
  diskBytes: 8 * MIB,
};

/** `requestFor(["consume", "spin", 100], { cpuMs: 50, mayFork: true })` */
export function requestFor(
  [name, ...args],
  { input, folder, dialogue, files, collect, keepStderr, mayFork, access = [], ...limits } = {},
) {
  const command = {
    argv: [program(name), ...args.map(String)],
    env: {},
    access: [program(name), ...access],
    mayFork,
  };
  return {
    command,
    limits: { ...LIMITS, ...limits },
    input,
    folder,
    dialogue,
    files,
    collect,
    keepStderr,
  };
}

/** A request for a shell script, which may start processes. */
export function scriptRequest(script, options = {}) {
  const request = requestFor(["consume"], { mayFork: true, ...options });
  return { ...request, command: { ...request.command, argv: ["/bin/sh", "-c", script] } };
}

/** A process that has ended may wait a long time to be reaped. */
export function isAlive(pid) {
  try {
    return !/\) [ZX] /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}
