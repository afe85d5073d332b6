import type { Command } from "commander";
import { withExample, withJudgeFlags, withProgramFlags } from "./flags.ts";
import type { RunFlags } from "./run-action.ts";

export function register(program: Command): void {
  const command = withProgramFlags(program.command("run"))
    .description("judge one file, and show the diff; exit with 1 unless it is AC")
    .option("--watch", "judge again whenever the program is saved")
    .option("--out <dir>", "also write the reports here")
    .option("--student <id>", "the name in the reports (default: the file's)")
    .action(async (file: string, flags: RunFlags) =>
      (await import("./run-action.ts")).run(file, flags),
    );
  withExample(
    withJudgeFlags(command),
    "casejudge run sum.py --problem sum",
    "casejudge run sum.py --watch",
  );
}
