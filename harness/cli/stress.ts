import type { Command } from "commander";
import { numberFlag, withExample, withJudgeFlags, withProgramFlags } from "./flags.ts";
import type { StressFlags } from "./stress-action.ts";

const seed = numberFlag(
  (value) => Number.isSafeInteger(value) && value >= 0,
  "Give a whole number, 0 or more.",
);

export function register(program: Command): void {
  const command = withProgramFlags(program.command("stress"))
    .description("find a small input that a program fails; exit with 1 if there is one")
    .option("--seed <n>", "repeat the run that printed this seed", seed)
    .option("--budget <time>", "how long to search and shrink, such as 90 or 2min (default: 30s)")
    .option("--out <dir>", "where counterexample.in goes", "reports")
    .action(async (file: string, flags: StressFlags) =>
      (await import("./stress-action.ts")).stress(file, flags),
    );
  withExample(
    withJudgeFlags(command),
    "casejudge stress sum.py --problem sum",
    "casejudge stress sum.py --seed 7 --budget 60",
  );
}
