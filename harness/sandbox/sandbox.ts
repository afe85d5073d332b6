import { CourseError } from "../common/errors.ts";
import { isWithin, shownPath } from "../common/files.ts";
import type { SandboxRecord } from "../record/schema.ts";
import { findLauncher } from "./find-launcher.ts";
import { type KernelFeatures, LauncherRunner } from "./launcher-runner.ts";
import { NOT_ENFORCED, PortableRunner } from "./portable-runner.ts";
import { type Runner, SandboxFailure } from "./runner.ts";
import { existingPaths, SYSTEM_LIBRARIES, SYSTEM_TOOLS } from "./system-paths.ts";

export type SandboxMode = SandboxRecord["mode"];

export interface Sandbox {
  record: SandboxRecord;
  features?: KernelFeatures;
  /** For the instructor: why results may not be repeatable on this machine. */
  notes: string[];
  /** `folder` is the runner's own, lies in the work folder, and does not exist yet. */
  createRunner(folder: string): Runner;
  /** Says so if allowing these paths would let a program read something private. */
  exposure(access: string[]): string | undefined;
}

function findExposure(privatePaths: string[], access: string[]): string | undefined {
  for (const path of privatePaths) {
    const open = access.find((allowed) => isWithin(allowed, path));
    if (!open) continue;
    const cause = `${shownPath(path)} lies inside ${open}, which programs must be able to read`;
    return `${cause} (move it elsewhere)`;
  }
  return undefined;
}

const portableSandbox = (mode: SandboxMode, reason: string[]): Sandbox => ({
  record: { mode, confined: false, notEnforced: [...reason, ...NOT_ENFORCED] },
  notes: [],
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
    const { setup, features, notes } = await findLauncher(workFolder);
    return {
      record: { mode, confined: true, notEnforced: [] },
      features,
      notes,
      createRunner: (folder) => new LauncherRunner(setup, folder),
      exposure,
    };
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
