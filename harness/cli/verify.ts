import type { Command } from "commander";
import { EXIT } from "./exit-status.ts";
import { type JudgeFlags, repeated, withExample, withJudgeFlags } from "./flags.ts";

interface VerifyFlags extends JudgeFlags {
  problem?: string[];
  student?: string[];
  submissions?: string;
  course?: string;
  out?: string;
}

async function verify(path: string, flags: VerifyFlags): Promise<void> {
  const [{ verifyCourse }, { renderVerification }, { print, withTerminal }] = await Promise.all([
    import("../commands/verify-course.ts"),
    import("../reporting/terminal/verification.ts"),
    import("./terminal.ts"),
  ]);
  const { problem: problems, student: students, submissions, course, out } = flags;
  const verification = await withTerminal(flags, (shared) =>
    verifyCourse(path, { ...shared, problems, students, submissions, course, out }),
  );
  print(flags.json ? JSON.stringify(verification) : renderVerification(verification));
  if (!verification.sound) process.exitCode = EXIT.demandNotMet;
}

export function register(program: Command): void {
  const command = program
    .command("verify")
    .description("check that a course, or a Kattis package, is sound")
    .argument("[path]", "a course, a problem's folder or a package", ".")
    .option("--problem <id>", "only this problem; may be repeated", repeated)
    .option("--student <id>", "only this student of the example class; may be repeated", repeated)
    .option(
      "--submissions <path>",
      "the example class, with its expected.yaml (default: submissions/ in the course)",
    )
    .option("--course <dir>", "for a package: the course whose added languages it may use")
    .option("--out <dir>", "also write results.json and the reports here")
    .action(verify);
  withExample(
    withJudgeFlags(command),
    "casejudge verify",
    "casejudge verify packages/hello --out reports",
  );
}
