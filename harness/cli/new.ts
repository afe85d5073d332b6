import type { Command } from "commander";
import { withExample } from "./flags.ts";

export function register(program: Command): void {
  const command = program
    .command("new")
    .description("add a working problem to a course, to edit into your own")
    .argument("<id>", "the name of its folder, and of the students' files")
    .option("--course <dir>", "the course folder", ".")
    .option("--json", "print the files' names as JSON")
    .action(async (id: string, options: { course: string; json?: boolean }) => {
      const { addProblem } = await import("../commands/scaffold.ts");
      const scaffolded = addProblem(options.course, id);
      if (options.json) return console.log(JSON.stringify(scaffolded));
      console.log(
        `Added ${id}. For now it adds up numbers; edit these files, then run \`casejudge verify\`:`,
      );
      for (const name of scaffolded.written) console.log(`  ${name}`);
    });
  withExample(command, "casejudge new two-sum");
}
