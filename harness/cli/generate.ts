import type { Command } from "commander";
import { EXIT } from "./exit-status.ts";
import { type JudgeFlags, repeated, withExample, withJudgeFlags } from "./flags.ts";

interface GenerateFlags extends JudgeFlags {
  problem?: string[];
  force?: boolean;
}

async function generate(course: string, flags: GenerateFlags): Promise<void> {
  const [{ generateCourse }, { renderGenerated }, { print, withTerminal }] = await Promise.all([
    import("../commands/generate-course.ts"),
    import("../reporting/terminal/generated.ts"),
    import("./terminal.ts"),
  ]);
  const outcome = await withTerminal(flags, (shared) =>
    generateCourse(course, { ...shared, problems: flags.problem, force: flags.force }),
  );
  print(flags.json ? JSON.stringify(outcome) : renderGenerated(outcome));
  if (outcome.files.some(({ status }) => status === "kept")) process.exitCode = EXIT.demandNotMet;
}

export function register(program: Command): void {
  const command = program
    .command("generate")
    .description("write the generators' inputs and the references' answers as files")
    .argument("[course]", "the course folder", ".")
    .option("--problem <id>", "only this problem; may be repeated", repeated)
    .option("--force", "also replace files that differ")
    .action(generate);
  withExample(withJudgeFlags(command), "casejudge generate --problem sum");
}
