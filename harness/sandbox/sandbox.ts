import { release } from "node:os";
import { join } from "node:path";
import { CourseError, messageOf } from "../common/errors.ts";
import { isWithin, shownPath } from "../common/files.ts";
import { MIB } from "../common/units.ts";
import type { SandboxRecord } from "../record/schema.ts";
import { launcherCandidates } from "./launcher-binary.ts";
import type { LauncherSetup } from "./launcher-process.ts";
import { type KernelFeatures, LauncherRunner } from "./launcher-runner.ts";
import { NOT_ENFORCED, PortableRunner } from "./portable-runner.ts";
import { type Runner, SandboxFailure } from "./runner.ts";
import { existingPaths, SYSTEM_LIBRARIES, SYSTEM_TOOLS } from "./system-paths.ts";

export type SandboxMode = SandboxRecord["mode"];

export interface Sandbox {
  record: SandboxRecord;
  features?: KernelFeatures;
  /** `folder` is the runner's own, and does not exist yet. */
  createRunner(folder: string): Runner;
  /** Says so if allowing these paths would let a program read something private. */
  exposure(access: string[]): string | undefined;
}

async function tryLauncher(setup: LauncherSetup, workFolder: string): Promise<KernelFeatures> {
  const runner = new LauncherRunner(setup, join(workFolder, "probe"));
  const command = { argv: ["/bin/sh", "-c", "exit 7"], env: {}, access: [], mayFork: true };
  const limits = {
    cpuMs: 10_000,
    idleMs: 10_000,
    memoryKiB: 65_536,
    outputBytes: MIB,
    diskBytes: MIB,
  };
  try {
    const { exitCode, stderr } = await runner.run({ command, limits });
    if (exitCode === 7 && runner.features) return runner.features;
    throw new SandboxFailure(`a test program failed in the sandbox: ${stderr.trim()}`);
  } catch (error) {
    if (!runner.features || runner.features.landlock >= 1) throw error;
    throw new SandboxFailure(
      `Landlock is missing or turned off here (Linux ${release()}; it needs 5.13 or later)`,
    );
  } finally {
    await runner.close();
  }
}

async function findLauncher(
  workFolder: string,
): Promise<{ setup: LauncherSetup; features: KernelFeatures }> {
  if (process.platform !== "linux")
    throw new SandboxFailure(`it needs Linux, and this is ${process.platform}`);
  let failure: unknown;
  for await (const path of launcherCandidates(workFolder)) {
    for (const namespaces of [true, false]) {
      try {
        return {
          setup: { path, namespaces },
          features: await tryLauncher({ path, namespaces }, workFolder),
        };
      } catch (error) {
        failure = error;
      }
    }
    // A launcher that ran and was refused by the kernel would be refused again if rebuilt.
    if (!messageOf(failure).includes("ended unexpectedly")) break;
  }
  throw failure;
}

function findExposure(privatePaths: string[], access: string[]): string | undefined {
  for (const path of privatePaths) {
    const open = access.find((allowed) => isWithin(allowed, path));
    if (open)
      return `${shownPath(path)} lies inside ${open}, which programs must be able to read (move it elsewhere)`;
  }
  return undefined;
}

const portableSandbox = (mode: SandboxMode, reason: string[]): Sandbox => ({
  record: { mode, confined: false, notEnforced: [...reason, ...NOT_ENFORCED] },
  createRunner: (folder) => new PortableRunner(folder),
  exposure: () => undefined,
});

/** `privatePaths` are what no program may read: the course, the submissions. */
export async function openSandbox(
  mode: SandboxMode,
  workFolder: string,
  privatePaths: string[],
): Promise<Sandbox> {
  if (mode === "off") return portableSandbox(mode, []);
  const secrets = existingPaths([...privatePaths, workFolder]);
  const exposure = (access: string[]): string | undefined => findExposure(secrets, access);
  try {
    const exposed = exposure([...SYSTEM_LIBRARIES, ...SYSTEM_TOOLS]);
    if (exposed) throw new SandboxFailure(exposed);
    const { setup, features } = await findLauncher(workFolder);
    const createRunner = (folder: string): Runner => new LauncherRunner(setup, folder);
    return { record: { mode, confined: true, notEnforced: [] }, features, createRunner, exposure };
  } catch (error) {
    if (!(error instanceof SandboxFailure)) throw error;
    if (mode === "auto") return portableSandbox(mode, [`confinement, because ${error.message}`]);
    throw new CourseError({
      file: "--sandbox strict",
      cause: `programs cannot be confined, because ${error.message}`,
      remedy: "Mend that, or pass --sandbox auto to run them unconfined, if you trust them.",
    });
  }
}
