import { gradeFile } from "../commands/judge-submission.ts";
import { programChanges } from "../commands/watch-submission.ts";
import { CourseError } from "../common/errors.ts";
import { checkOutFolder } from "../inputs/output.ts";
import { hasJudgeError } from "../record/judge-error.ts";
import { recordFile } from "../reporting/formats/record.ts";
import { renderNotices } from "../reporting/terminal/notices.ts";
import { renderSubmission } from "../reporting/terminal/submission.ts";
import { writeReports } from "../reporting/write-reports.ts";
import { EXIT } from "./exit-status.ts";
import { reportFailure } from "./failure.ts";
import type { JudgeFlags } from "./flags.ts";
import { Interrupted, layout, print, printPieces, tell, withTerminal } from "./terminal.ts";

export interface RunFlags extends JudgeFlags {
  problem?: string;
  course: string;
  watch?: boolean;
  out?: string;
  student?: string;
}

async function runOnce(file: string, flags: RunFlags): Promise<number> {
  const record = await withTerminal(flags, ({ onProgress, ...shared }) =>
    gradeFile(file, {
      ...flags,
      ...shared,
      onProgress: process.stderr.isTTY ? onProgress : undefined,
    }),
  );
  if (flags.out) await writeReports(record, flags.out);
  const [result] = record.results;
  const [problem] = record.problems;
  const notices = renderNotices({ ...record, results: [] });
  if (notices) tell(`${notices}\n`);
  if (flags.json) await printPieces(recordFile(record).content);
  else if (result && problem) print(renderSubmission(result, problem, layout()));
  if (record.results.some(hasJudgeError)) return EXIT.judgeError;
  return result?.verdict === "AC" ? EXIT.done : EXIT.demandNotMet;
}

async function watch(file: string, flags: RunFlags): Promise<void> {
  try {
    await withTerminal(flags, async ({ signal }) => {
      for await (const _ of programChanges(file, { ...flags, signal })) {
        if (process.stdout.isTTY) console.clear();
        process.exitCode = await runOnce(file, flags).catch((error) => {
          if (error instanceof CourseError) return reportFailure(error);
          throw error;
        });
        tell("\nWaiting for changes. Ctrl-C ends.");
      }
    });
  } catch (error) {
    // Ctrl-C is how watching ends, so the last verdict's status stands.
    if (!(error instanceof Interrupted)) throw error;
  }
}

export async function run(file: string, flags: RunFlags): Promise<void> {
  checkOutFolder(flags.out);
  if (flags.watch) await watch(file, flags);
  else process.exitCode = await runOnce(file, flags);
}
