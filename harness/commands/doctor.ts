import { release, type } from "node:os";
import { CourseError, messageOf } from "../common/errors.ts";
import { removeTree } from "../common/files.ts";
import { Languages } from "../languages/languages.ts";
import { locateFramework, TEST_FRAMEWORKS } from "../languages/unit-tests/frameworks.ts";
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

export interface FrameworkStatus extends Omit<ToolchainStatus, "language"> {
  /** As `framework` in problem.yaml names it. */
  framework: string;
}

export type { Protection };

export interface Diagnosis {
  /** Programs can be confined, and no protection failed. A missing toolchain does not count. */
  ok: boolean;
  system: string;
  toolchains: ToolchainStatus[];
  /** For unit tests. */
  frameworks?: FrameworkStatus[];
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

const versionOrProblem = (
  locating: Promise<{ version: string }>,
): Promise<Pick<ToolchainStatus, "version" | "problem">> =>
  locating.then(
    ({ version }) => ({ version }),
    (error) => ({ problem: messageOf(error) }),
  );

function listFrameworks(languages: Languages): Promise<FrameworkStatus[]> {
  const brought = { jars: [], courseFolder: process.cwd() };
  return Promise.all(
    TEST_FRAMEWORKS.map(async (framework) => ({
      framework: framework.id,
      name: framework.name,
      ...(await versionOrProblem(locateFramework(framework, languages, brought))),
    })),
  );
}

function listToolchains(languages: Languages): Promise<ToolchainStatus[]> {
  return Promise.all(
    languages.all.map(async (language) => ({
      language: language.id,
      name: language.name,
      ...(await versionOrProblem(languages.toolchain(language))),
    })),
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
    const languages = new Languages();
    const [toolchains, frameworks, { ok, ...confinement }] = await Promise.all([
      listToolchains(languages),
      listFrameworks(languages),
      examineSandbox(workFolder),
    ]);
    const system = `${type()} ${release()} ${process.arch}`;
    return { ok, system, toolchains, frameworks, ...confinement };
  } finally {
    removeTree(workFolder);
  }
}
