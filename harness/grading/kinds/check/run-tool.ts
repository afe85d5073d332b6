import { readRange } from "../../../common/chunks.ts";
import { KIB, MIB, showSize, showTime } from "../../../common/units.ts";
import { keepPlainFiles } from "../../../languages/build-folder.ts";
import type { Command, RunFacts, RunLimits } from "../../../sandbox/runner.ts";
import type { JudgeServices } from "../../services.ts";

/** A linter's or the type checker's run. */
export interface ToolRun extends Pick<RunFacts, "exitCode"> {
  measured: Pick<RunFacts, "cpuMs" | "wallMs" | "memoryKiB">;
  /** With file names as the student knows them. */
  stdout: string;
  stderr: string;
  /** Why it came to no end of its own, as the rest of a sentence that starts with its name. */
  cutShort?: string | undefined;
  printedTooMuch: boolean;
}

export const OUTPUT_LENGTH = 16 * KIB;
const PRINTED_BYTES_READ = MIB;

const limitsOf = (timeFactor: number): RunLimits => ({
  cpuMs: 30_000 * timeFactor,
  idleMs: 10_000 * timeFactor,
  memoryKiB: (2048 * MIB) / KIB,
  outputBytes: 8 * MIB,
  diskBytes: 256 * MIB,
});

function whyCutShort({ stoppedFor, signal }: RunFacts, limits: RunLimits): string | undefined {
  switch (stoppedFor) {
    case undefined:
      return signal && `was ended by ${signal}`;
    case "cpu":
      return `took more than ${showTime(limits.cpuMs)} of CPU time`;
    case "idle":
      return `waited for more than ${showTime(limits.idleMs)}`;
    case "memory":
      return `took more than ${showSize(limits.memoryKiB * KIB)} of memory`;
    case "output":
    case "disk":
      return "wrote more than its limit";
    case "processes":
      return "started too many processes";
    default:
      return "found the machine too busy";
  }
}

/** Runs a tool, confined, in a new folder. `prepare` fills that, and gives the command. */
export function runTool(
  { pool, scratch, builder, timeFactor }: JudgeServices,
  prepare: (folder: string) => Command,
): Promise<ToolRun> {
  const limits = limitsOf(timeFactor);
  return scratch.inNewFolder((folder) =>
    pool.use(async ({ main }) => {
      const command = prepare(folder);
      builder.refuseExposure(command.access);
      // Whatever the tool leaves must be possible to remove.
      const facts = await main
        .run({ command, limits, folder })
        .finally(() => keepPlainFiles(folder));
      const { exitCode, cpuMs, wallMs, memoryKiB, outputBytes, outputPath } = facts;
      const shown = (text: string): string =>
        text.replaceAll(`${folder}/`, "").replaceAll(folder, ".").replace(/^\.\//gm, "");
      return {
        exitCode,
        measured: { cpuMs, wallMs, memoryKiB },
        stdout: outputBytes > 0 ? shown(`${readRange(outputPath, 0, PRINTED_BYTES_READ)}`) : "",
        stderr: shown(facts.stderr),
        cutShort: whyCutShort(facts, limits),
        printedTooMuch: facts.stoppedFor === "output",
      };
    }),
  );
}
