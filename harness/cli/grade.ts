import { type Command, InvalidArgumentError, Option } from "commander";
import type { GradeOptions } from "../inputs/options.ts";
import {
  isOutGiven,
  positiveNumber,
  repeated,
  withExample,
  withJudgeFlags,
  withReportFlags,
} from "./flags.ts";
import type { GradeFlags } from "./grade-action.ts";

function parseShard(text: string): GradeOptions["shard"] {
  const [index = 0, count = 0] = /^(\d{1,6})\/(\d{1,6})$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError("Give a part and the number of parts, such as 2/8.");
}

export function register(program: Command): void {
  const command = program
    .command("grade")
    .description("judge every student on every problem, and write the reports")
    .argument("[course]", "the course folder", ".")
    .option("--submissions <path>", "a folder or a zip (default: submissions/ in the course)")
    .option("--assignment <id>", "only its problems, with its deadline and its gradebook column")
    .option("--problem <id>", "only this problem; may be repeated", repeated)
    .option("--student <id>", "only this student; may be repeated", repeated)
    .option(
      "--layout <name>",
      "canvas, moodle, blackboard, brightspace, gradescope, folders, flat or single " +
        "(default: recognised)",
    )
    .option("--dry-run", "show which file goes to which problem, and judge nothing")
    .option(
      "--roster <file>",
      "a CSV file of the class: adds names, groups, times, and those who handed in nothing",
    )
    .option("--overrides <file>", "manual adjustments (default: overrides.yaml in the course)")
    .option("--explain", "find a small failing input for each WA and RE")
    .addOption(
      new Option(
        "--explain-budget <seconds>",
        "the longest search for one submission (default: 30)",
      )
        .argParser(positiveNumber)
        .implies({ explain: true }),
    )
    .option("--shard <i/n>", "judge only one part of the class, for `merge`", parseShard)
    .option("--redis <url>", "have workers do the judging, through this Redis server")
    .action(async (course: string, flags: GradeFlags) =>
      (await import("./grade-action.ts")).grade(course, flags, isOutGiven(command)),
    );
  withExample(
    withJudgeFlags(withReportFlags(command)),
    "casejudge grade",
    "casejudge grade --submissions download.zip --gradebook export.csv",
    "casejudge grade --assignment hw1 --submissions hw1.zip --roster roster.csv",
  );
}
