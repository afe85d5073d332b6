import { readFileSync } from "node:fs";
import { constants, release } from "node:os";
import { join } from "node:path";
import { MIB } from "../common/units.ts";
import { launcherCandidates } from "./launcher-binary.ts";
import { LauncherEnded, type LauncherSetup } from "./launcher-process.ts";
import { type KernelFeatures, LauncherFailure, LauncherRunner } from "./launcher-runner.ts";
import { type RunRequest, SandboxFailure } from "./runner.ts";

export interface WorkingLauncher {
  setup: LauncherSetup;
  features: KernelFeatures;
  /** For the instructor: what this machine keeps the sandbox from doing, short of confinement. */
  notes: string[];
}

const PROBE_STATUS = 7;
const ADDR_NO_RANDOMIZE = 0x40000;

/** It prints the flags with which the kernel laid out its memory. */
const PROBE: RunRequest = {
  command: {
    argv: ["/bin/sh", "-c", `read f </proc/self/personality; echo "$f"; exit ${PROBE_STATUS}`],
    env: {},
    access: [],
    mayFork: true,
  },
  limits: { cpuMs: 10_000, idleMs: 10_000, memoryKiB: 65_536, outputBytes: MIB, diskBytes: MIB },
};

const RANDOM_ADDRESSES =
  "Address randomisation cannot be turned off here, so a program that reads unset memory or " +
  "prints an address may get another result on another run. In Docker, use a seccomp profile " +
  "that allows `personality` with any argument.";
const NO_TRACING =
  "Programs cannot be traced here (that needs x86-64 and the right to use ptrace), so one that " +
  "reads unset memory may get another result on another run, and a signal can make a call " +
  "such as fork fail with EINTR.";

/** Why a kernel has no Landlock, going by its release. */
export function explainMissingLandlock(kernelRelease: string): string {
  const [major = 0, minor = 0] = kernelRelease.split(".").map((part) => Number.parseInt(part, 10));
  const isTooOld = major < 5 || (major === 5 && minor < 13);
  const start = `Landlock is missing or turned off here (Linux ${kernelRelease}`;
  if (/\.el[89]/.test(kernelRelease)) return `${start}; RHEL and its kin have it from 9.6)`;
  if (isTooOld) return `${start}; it needs 5.13 or later)`;
  return (
    `${start}; the kernel must be built with it and have it in any lsm= boot option, ` +
    "and a container must allow its calls)"
  );
}

/** Linux lets only one process answer another's system calls. */
export function explainTakenListener(kernelRelease: string): string {
  const cause = "another program already supervises system calls here, and Linux allows only one";
  if (!/microsoft/i.test(kernelRelease)) return `${cause} (usually a container's runtime)`;
  return (
    `${cause} (WSL2 does with mirrored networking: set networkingMode=NAT in .wslconfig, ` +
    "and run wsl --shutdown)"
  );
}

function explain(error: unknown, features: KernelFeatures | undefined): unknown {
  if (features && features.landlock < 1) {
    return new SandboxFailure(explainMissingLandlock(release()));
  }
  if (error instanceof LauncherFailure && error.errno === constants.errno.EBUSY) {
    return new SandboxFailure(explainTakenListener(release()));
  }
  return error;
}

async function probeLauncher(setup: LauncherSetup, workFolder: string): Promise<WorkingLauncher> {
  const runner = new LauncherRunner(setup, join(workFolder, "probe"));
  try {
    const { exitCode, stderr, outputPath } = await runner.run(PROBE);
    if (exitCode !== PROBE_STATUS || !runner.features) {
      throw new SandboxFailure(`a test program failed in the sandbox: ${stderr.trim()}`);
    }
    const personality = Number.parseInt(readFileSync(outputPath, "utf8"), 16);
    const notes = [
      ...(personality & ADDR_NO_RANDOMIZE ? [] : [RANDOM_ADDRESSES]),
      ...(runner.traces ? [] : [NO_TRACING]),
    ];
    return { setup, features: runner.features, notes };
  } catch (error) {
    throw explain(error, runner.features);
  } finally {
    await runner.close();
  }
}

/** Rejects with a SandboxFailure that says why programs cannot be confined here. */
export async function findLauncher(workFolder: string): Promise<WorkingLauncher> {
  if (process.platform !== "linux") {
    throw new SandboxFailure(`it needs Linux, and this is ${process.platform}`);
  }
  let failure: unknown;
  for await (const path of launcherCandidates(workFolder)) {
    for (const namespaces of [true, false]) {
      try {
        return await probeLauncher({ path, namespaces }, workFolder);
      } catch (error) {
        failure = error;
      }
    }
    // A launcher that ran and was refused by the kernel would be refused again if rebuilt.
    if (!(failure instanceof LauncherEnded)) break;
  }
  throw failure;
}
