import { mkdtempSync } from "node:fs";
import { release, type } from "node:os";
import { join } from "node:path";
import { CourseError, messageOf } from "../common/errors.ts";
import { removeTree } from "../common/files.ts";
import { Languages } from "../languages/languages.ts";
import { PROBES, type Probe } from "../sandbox/doctor/probes.ts";
import { openSandbox, type Sandbox } from "../sandbox/sandbox.ts";
import { createWorkFolder } from "../sandbox/work-folder.ts";

export interface ToolchainStatus {
  language: string;
  name: string;
  version?: string;
  /** Why there is no version, and the remedy. */
  problem?: string;
}

export interface Protection {
  id: string;
  title: string;
  /** "unproven": the probe was stopped, but it does not get through without the sandbox either. */
  status: "held" | "failed" | "unproven";
  detail?: string;
}

export interface Diagnosis {
  /** Programs can be confined here, and no protection failed. A missing toolchain does not count. */
  ok: boolean;
  system: string;
  toolchains: ToolchainStatus[];
  sandbox:
    | { confined: true; landlock: number; namespaces: boolean }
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

async function getsThrough(probe: Probe, sandbox: Sandbox, workFolder: string): Promise<boolean> {
  const folder = mkdtempSync(join(workFolder, "probe-"));
  const runner = sandbox.createRunner(`${folder}-runner`);
  try {
    return await probe.getsThrough(runner, folder);
  } finally {
    await runner.close();
  }
}

/** Runs every probe in `sandbox`, and again unconfined. */
export async function probeProtections(
  sandbox: Sandbox,
  workFolder: string,
): Promise<Protection[]> {
  const unconfined = await openSandbox("off", workFolder, []);
  async function outcomeOf(probe: Probe): Promise<Pick<Protection, "status" | "detail">> {
    try {
      if (await getsThrough(probe, sandbox, workFolder))
        return { status: "failed", detail: "the probe got through" };
    } catch (error) {
      return { status: "failed", detail: messageOf(error) };
    }
    if (!probe.hasControl || (await getsThrough(probe, unconfined, workFolder).catch(() => false)))
      return { status: "held" };
    return {
      status: "unproven",
      detail: "the probe does not get through without the sandbox either",
    };
  }
  const protections: Protection[] = [];
  for (const probe of PROBES)
    protections.push({ id: probe.id, title: probe.title, ...(await outcomeOf(probe)) });
  return protections;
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
      sandbox: { confined: true, landlock: 0, namespaces: false, ...sandbox.features },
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
