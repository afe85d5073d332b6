import { constants, readdirSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { temporaryBeside } from "../common/files.ts";
import { hashOf } from "../common/hash.ts";
import { findCommand, isAllowed, machineCache } from "../common/machine.ts";
import { packagePath } from "../common/package.ts";
import { SandboxFailure } from "./runner.ts";

const sourceFolder = packagePath("harness/sandbox/native");
const sourceNames = (): string[] => readdirSync(sourceFolder).sort();

/** The name changes with the source, so that a stale launcher is never used. */
export function launcherName(): string {
  const hash = hashOf(sourceNames().map((name) => readFileSync(join(sourceFolder, name), "utf8")));
  return `launcher-${process.arch}-${hash.slice(0, 12)}`;
}

const HARDENING_FLAGS = [
  "-U_FORTIFY_SOURCE",
  "-D_FORTIFY_SOURCE=2",
  "-fstack-protector-strong",
  "-fstack-clash-protection",
  "-fPIE",
  "-Wl,-z,relro,-z,now,-z,noexecstack",
];

/** `flags` come last, and say how to link. */
export async function compileLauncher(
  target: string,
  flags: string[] = ["-pie", "-s"],
): Promise<void> {
  const compiler = findCommand("cc", "gcc", "clang");
  if (!compiler) {
    throw new SandboxFailure("there is no C compiler to build the launcher with (install gcc)");
  }
  const temporary = temporaryBeside(target);
  const sources = sourceNames().filter((name) => name.endsWith(".c"));
  const options = ["-O2", "-std=gnu11", "-pthread", ...HARDENING_FLAGS, ...flags];
  const args = [...options, ...sources, "-o", temporary];
  const { failed, stderr } = await execa(compiler, args, { cwd: sourceFolder, reject: false });
  if (failed) throw new SandboxFailure(`the launcher did not compile: ${stderr.slice(0, 600)}`);
  renameSync(temporary, target);
}

/** Launchers to try in turn: the package's, the cache's, and a new one in place of that. */
export async function* launcherCandidates(spareFolder: string): AsyncGenerator<string> {
  const name = launcherName();
  const packed = packagePath("dist", name);
  if (isAllowed(packed, constants.X_OK)) yield packed;
  const cached = join(machineCache() ?? spareFolder, name);
  if (isAllowed(cached, constants.X_OK)) yield cached;
  await compileLauncher(cached);
  yield cached;
}
