import { Command } from "commander";
import { withExample, withJudgeFlags } from "./flags.ts";
import type { WorkerFlags } from "./worker-action.ts";

/** The other flags for judging are the coordinator's to set. */
const MACHINE_FLAGS = ["jobs", "sandbox"];

export function register(program: Command): void {
  const command = program
    .command("worker")
    .description("judge what `grade --redis` sends, until stopped")
    .requiredOption("--redis <url>", "the Redis server, as redis://host:6379")
    .option(
      "--cache-dir <dir>",
      "where cases and builds are kept (default: ~/.cache/casejudge/worker)",
    )
    .action(async (flags: WorkerFlags) => (await import("./worker-action.ts")).work(flags));
  for (const option of withJudgeFlags(new Command()).options)
    if (MACHINE_FLAGS.includes(option.name())) command.addOption(option);
  withExample(command, "casejudge worker --redis redis://localhost:6379 --jobs 4");
}
