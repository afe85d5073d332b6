import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { messageOf } from "../../common/errors.ts";
import { openSandbox, type Sandbox } from "../sandbox.ts";
import { PROBES, type Probe } from "./probes.ts";

export interface Protection {
  id: string;
  title: string;
  /** "unproven": the probe was stopped, but it does not get through without the sandbox either. */
  status: "held" | "failed" | "unproven";
  detail?: string;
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

async function statusOf(
  probe: Probe,
  sandbox: Sandbox,
  workFolder: string,
): Promise<Pick<Protection, "status" | "detail">> {
  try {
    if (await getsThrough(probe, sandbox, workFolder)) {
      return { status: "failed", detail: "the probe got through" };
    }
  } catch (error) {
    return { status: "failed", detail: messageOf(error) };
  }
  if (!probe.hasControl) return { status: "held" };
  const unconfined = await openSandbox("off", workFolder, []);
  if (await getsThrough(probe, unconfined, workFolder).catch(() => false))
    return { status: "held" };
  const detail = "the probe does not get through without the sandbox either";
  return { status: "unproven", detail };
}

/** Runs every probe in `sandbox`, and again unconfined. */
export async function probeProtections(
  sandbox: Sandbox,
  workFolder: string,
): Promise<Protection[]> {
  const protections: Protection[] = [];
  for (const probe of PROBES) {
    const status = await statusOf(probe, sandbox, workFolder);
    protections.push({ id: probe.id, title: probe.title, ...status });
  }
  return protections;
}
