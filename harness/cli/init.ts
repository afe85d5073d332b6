import type { Command } from "commander";
import { withExample } from "./flags.ts";

export function register(program: Command): void {
  const command = program
    .command("init")
    .description("write a small working course; no file is ever overwritten")
    .argument("[dir]", "a new folder, or one that holds no course", ".")
    .option("--examples", "write the five bundled problems and their example class instead")
    .option("--json", "print the files' names as JSON")
    .action(async (folder: string, options: { examples?: boolean; json?: boolean }) => {
      const { initCourse } = await import("../commands/scaffold.ts");
      const { safeName } = await import("../reporting/terminal/text.ts");
      const scaffolded = initCourse(folder, options);
      if (options.json) return console.log(JSON.stringify(scaffolded));
      const { written, kept } = scaffolded;
      console.log(`Wrote a course of ${written.length} files to ${safeName(folder)}`);
      if (kept.length > 0) console.log(`Kept your ${kept.join(" and ")}.`);
      if (kept.includes(".gitignore"))
        console.log("Have git ignore reports/, which holds grades, and .casejudge/.");
      console.log(
        "\nIn that folder, try:\n  casejudge grade\n  casejudge verify\n  casejudge new two-sum",
      );
    });
  withExample(
    command,
    "casejudge init course && cd course && casejudge grade",
    "casejudge init demo --examples",
  );
}
