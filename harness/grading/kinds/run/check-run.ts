// Holds all that a run gave against all that its case expects.
import { readFileSync } from "node:fs";
import { compareBinaryFiles, compareFiles } from "../../../checking/compare/index.ts";
import { checkMatcher } from "../../../checking/expectations/matcher.ts";
import { accepted, type Outcome } from "../../../checking/outcome.ts";
import type { Comparison } from "../../../course/course.ts";
import type { Slot } from "../../../sandbox/pool.ts";
import type { RunFacts, WrittenFile } from "../../../sandbox/runner.ts";
import type { RunServices } from "../../services.ts";
import type { Failure } from "../../verdict.ts";
import { checkOutput } from "./check-output.ts";
import type { Expected, RunCase, RunRules } from "./suite.ts";

export type RunOutput = Pick<RunFacts, "outputPath" | "stderrPath" | "written">;

/** The outcome for one stream or file. */
export interface Checked {
  outcome: Outcome;
  /** "stderr" or a file's name. Left out for standard output. */
  subject?: string | undefined;
  /** What the program gave, if it is there. */
  path?: string;
}

type FileFault = Extract<WrittenFile, { fault: unknown }>["fault"];

const FILE_FAULTS: Record<FileFault, string> = {
  missing: "was not written",
  "not-plain": "is not a plain file, but a link, a pipe or a folder",
  "too-large": "is larger than the output limit",
};

export const unwrittenFile = (name: string, fault: FileFault): Failure & Outcome => ({
  verdict: "WA",
  message: `The file ${name} ${FILE_FAULTS[fault]}.`,
});

const withLowerInitial = (text: string): string => text.charAt(0).toLowerCase() + text.slice(1);

/** The diff shows what the file should have held. */
function checkUnwritten(
  name: string,
  fault: FileFault,
  expected: Expected,
  comparison: Comparison,
): Outcome {
  const outcome = unwrittenFile(name, fault);
  if (fault !== "missing" || !("equals" in expected)) return outcome;
  return { ...outcome, diff: compareFiles("/dev/null", expected.equals.path, comparison)?.diff };
}

/** `name` is what messages call the stream or file. */
function checkExpected(
  path: string,
  expected: Expected,
  comparison: Comparison,
  name?: string,
): Outcome {
  if ("matcher" in expected) {
    const ignoresCase = "ignoreCase" in comparison && comparison.ignoreCase;
    const matcher = { ...expected.matcher, ignoreCase: expected.matcher.ignoreCase ?? ignoresCase };
    return checkMatcher(readFileSync(path, "utf8"), matcher, name ?? "The output");
  }
  const mismatch =
    "equals" in expected
      ? compareFiles(path, expected.equals.path, comparison)
      : compareBinaryFiles(path, expected.equalsBytes.path);
  if (!mismatch) return accepted;
  const message = name ? `${name} ${withLowerInitial(mismatch.message)}` : mismatch.message;
  return { verdict: "WA", ...mismatch, message };
}

/** Standard output, then each written file, then standard error. */
export async function checkRun(
  services: RunServices,
  { judging, comparison }: RunRules,
  testCase: RunCase,
  { outputPath, stderrPath, written = [] }: RunOutput,
  slot: Slot,
): Promise<Checked[]> {
  const { stdout, stderr, writes = [] } = testCase;
  const outcome = stdout
    ? checkExpected(outputPath, stdout, comparison)
    : await checkOutput(services, judging, testCase, outputPath, slot);
  const checked: Checked[] = [{ outcome, path: outputPath }];
  for (const [index, { name, expected }] of writes.entries()) {
    const file = written[index];
    if (!file) throw new Error(`the sandbox did not look for ${name}`);
    checked.push(
      "fault" in file
        ? { subject: name, outcome: checkUnwritten(name, file.fault, expected, comparison) }
        : { subject: name, outcome: checkExpected(file.path, expected, comparison, name), ...file },
    );
  }
  if (stderr) {
    if (!stderrPath) throw new Error("the sandbox did not keep standard error");
    const outcome = checkExpected(stderrPath, stderr, comparison, "Standard error");
    checked.push({ subject: "stderr", outcome, path: stderrPath });
  }
  return checked;
}
