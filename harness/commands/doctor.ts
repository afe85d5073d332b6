import { release, type } from "node:os";
import { CourseError, messageOf } from "../common/errors.ts";
import { removeTree } from "../common/files.ts";
import { Languages } from "../languages/languages.ts";
import { type Protection, probeProtections } from "../sandbox/doctor/protections.ts";
import { openSandbox } from "../sandbox/sandbox.ts";
import { createWorkFolder } from "../sandbox/work-folder.ts";

export interface ToolchainStatus {
  language: string;
  name: string;
  version?: string;
  /** Why there is no version, and the remedy. */
  problem?: string;
}

export type { Protection };

export interface Diagnosis {
  /** Programs can be confined, and no protection failed. A missing toolchain does not count. */
  ok: boolean;
  system: string;
  toolchains: ToolchainStatus[];
  sandbox:
    | {
        confined: true;
        landlock: number;
        namespaces: boolean /** Why results may not be repeatable here, if there is a reason. */;
        notes?: string[];
      }
    | { confined: false; cause: string; remedy: string };
  protections: Protection[];
}

function listToolchains(languages: Languages): Promise<ToolchainStatus[]> {
  return Promise.all(
    languages.all.map(async (language) => {
      const named = { language: language.id, name: language.name };
      try {
        return { ...named, version: (await languages.toolchain(language)).version };
      } catch (error) {
        return { ...named, problem: messageOf(error) };
      }
    }),
  );
}

async function examineSandbox(
  workFolder: string,
): Promise<Pick<Diagnosis, "ok" | "sandbox" | "protections">> {
  try {
    const sandbox = await openSandbox("strict", workFolder, []);
    const protections = await probeProtections(sandbox, workFolder);
    const ok = protections.every(({ status }) => status !== "failed");
    return {
      ok,
      sandbox: {
        confined: true,
        landlock: 0,
        namespaces: false,
        ...sandbox.features,
        notes: sandbox.notes,
      },
      protections,
    };
  } catch (error) {
    const fault = error instanceof CourseError && error.faults[0];
    if (!fault) throw error;
    return {
      ok: false,
      sandbox: { confined: false, cause: fault.cause, remedy: fault.remedy },
      protections: [],
    };
  }
}

/** What this machine can build, and whether it can confine programs. */
export async function diagnose(): Promise<Diagnosis> {
  const workFolder = createWorkFolder();
  try {
    const [toolchains, { ok, ...confinement }] = await Promise.all([
      listToolchains(new Languages()),
      examineSandbox(workFolder),
    ]);
    return { ok, system: `${type()} ${release()} ${process.arch}`, toolchains, ...confinement };
  } finally {
    removeTree(workFolder);
  }
}
