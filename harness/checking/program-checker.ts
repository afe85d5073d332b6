import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { KIB, MIB } from "../common/units.ts";
import type { CaseSettings, ExternalTool, Tool } from "../course/course.ts";
import type { Executable } from "../languages/build.ts";
import type { RunLimits, Runner, RunRequest } from "../sandbox/runner.ts";
import type { CheckedFiles, Outcome } from "./outcome.ts";
import { outcomeOf, protocols } from "./protocols.ts";

const TOOL_MEMORY_KIB = 2048 * KIB;
const TOOL_OUTPUT_BYTES = 8 * MIB;
const TOOL_DISK_BYTES = 2048 * MIB;

/** One run of a checker or an interactor. */
export interface ToolRun {
  tool: ExternalTool;
  executable: Executable;
  files: CheckedFiles;
  settings: CaseSettings;
  /** Its working folder, empty at the start. */
  folder: string;
  timeLimitMs: number;
}

export const toolLimits = (tool: Tool, timeLimitMs: number): RunLimits => ({
  cpuMs: timeLimitMs,
  idleMs: timeLimitMs,
  memoryKiB: Math.max(TOOL_MEMORY_KIB, tool.memoryLimitKiB ?? 0),
  outputBytes: TOOL_OUTPUT_BYTES,
  diskBytes: TOOL_DISK_BYTES,
});

export function toolRequest({
  tool,
  executable,
  files,
  settings,
  folder,
  timeLimitMs,
}: ToolRun): RunRequest {
  const args = [
    ...protocols[tool.protocol].args(files, folder),
    ...(tool.args ?? []),
    ...(settings.checkerArgs ?? []),
  ];
  const limits = toolLimits(tool, timeLimitMs);
  const command = executable.command(limits.memoryKiB, args);
  return {
    command: { ...command, access: [...command.access, files.input, files.answer] },
    limits,
    folder,
  };
}

export async function checkByProgram(runner: Runner, run: ToolRun): Promise<Outcome> {
  // The checker is confined, and cannot read the output where it lies.
  const output = join(run.folder, "submission.out");
  copyFileSync(run.files.output, output);
  const request = toolRequest({ ...run, files: { ...run.files, output } });
  const facts = await runner.run({
    ...request,
    input: protocols[run.tool.protocol].outputOnStdin ? output : undefined,
  });
  return outcomeOf(run.tool, facts, run.folder, run.settings);
}
