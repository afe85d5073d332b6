import type { Command } from "commander";
import { withExample, withJudgeFlags } from "./flags.ts";
import type { RunFlags } from "./run-action.ts";

export function register(program: Command): void {
  const command = program
    .command("run")
    .description("judge one file, and show the diff; exit with 1 unless it is AC")
    .argument("<file>", "a source file, or a folder that holds one program")
    .option("--problem <id>", "the problem (default: the one that the file is named for)")
    .option("--course <dir>", "the course folder", ".")
    .option("--watch", "judge again whenever the program is saved")
    .option("--out <dir>", "also write the reports here")
    .option("--student <id>", "the name in the reports (default: the file's)")
    .action(async (file: string, flags: RunFlags) => (await import("./run-action.ts")).run(file, flags));
  withExample(withJudgeFlags(command), "casejudge run sum.py --problem sum", "casejudge run sum.py --watch");
}
