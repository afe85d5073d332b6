import { type Command, Option } from "commander";
import type { ProblemTemplate } from "../commands/scaffold.ts";
import { withExample } from "./flags.ts";

interface NewFlags {
  course: string;
  kind: ProblemTemplate;
  json?: boolean;
}

export function register(program: Command): void {
  const command = program
    .command("new")
    .description("add a working problem to a course, to edit into your own")
    .argument("<id>", "the name of its folder, and of the students' files")
    .option("--course <dir>", "the course folder", ".")
    .addOption(
      new Option(
        "--kind <kind>",
        "stdin: input and output; files: arguments, files, exit statuses; " +
          "calls: functions, in any language; unit-tests: a file of tests",
      )
        .choices(["stdin", "files", "calls", "unit-tests"])
        .default("stdin"),
    )
    .option("--json", "print the files' names as JSON")
    .action(async (id: string, options: NewFlags) => {
      const { addProblem } = await import("../commands/scaffold.ts");
      const scaffolded = addProblem(options.course, id, options.kind);
      if (options.json) return console.log(JSON.stringify(scaffolded));
      console.log(
        `Added ${id}. For now it adds up numbers; ` +
          "edit these files, then run `casejudge verify`:",
      );
      for (const name of scaffolded.written) console.log(`  ${name}`);
    });
  withExample(command, "casejudge new two-sum");
}
