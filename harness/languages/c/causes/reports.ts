// Takes apart what the sanitizers, and support/, wrote to standard error.
import { shortLinesOf } from "../../causes/crash-reader.ts";

/** An address in a program or a library. */
export interface Frame {
  module: string;
  offset: string;
}

export interface Stack {
  /** The line above it, such as "freed by thread T0 here:". */
  heading: string;
  frames: Frame[];
}

export interface Report {
  tool: "address" | "undefined" | "leak";
  /** What follows the tool's name on the first line. */
  headline: string;
  /** All of it but the frames. */
  text: string;
  /** What the program wrote just before, such as a failed assertion. */
  before: string;
  /** The first is where it happened. */
  stacks: Stack[];
}

const HEADLINES: [Report["tool"], RegExp][] = [
  ["address", /==\d+==ERROR: AddressSanitizer: (.*)/],
  ["undefined", /: runtime error: (.*)/],
  ["leak", /^casejudge-leak (\d+ \d+)$/],
];
const FRAME = /^casejudge-frame (0x[\da-f]{1,16}) (.*)$/;
const LINES_BEFORE = 8;
const LONGEST_TEXT = 16_384;
const MOST_REPORTS = 128;

function startOfReport(line: string): Pick<Report, "tool" | "headline"> | undefined {
  for (const [tool, pattern] of HEADLINES) {
    const headline = line.match(pattern)?.[1];
    if (headline !== undefined) return { tool, headline };
  }
  return undefined;
}

/** A program may print "runtime error" itself, so a report counts only with a stack under it. */
export function reportsIn(stderr: string): Report[] {
  const lines = shortLinesOf(stderr);
  const reports: Report[] = [];
  let report: Report | undefined;
  let stack: Stack | undefined;
  for (const [index, line] of lines.entries()) {
    const start = startOfReport(line);
    if (start) {
      const before = lines.slice(Math.max(0, index - LINES_BEFORE), index).join("\n");
      report = { ...start, text: "", before, stacks: [] };
    }
    if (!report) continue;
    const [, offset, module] = line.match(FRAME) ?? [];
    if (!offset || module === undefined) {
      if (report.text.length < LONGEST_TEXT) report.text += `${line}\n`;
      stack = undefined;
      continue;
    }
    if (!stack) {
      if (report.stacks.length === 0) reports.push(report);
      stack = { heading: lines[index - 1] ?? "", frames: [] };
      report.stacks.push(stack);
    }
    stack.frames.push({ module, offset });
  }
  return reports.slice(0, MOST_REPORTS);
}

export const leftThreadsRunning = (stderr: string): boolean => /^casejudge-threads$/m.test(stderr);

/** The sanitizers' complaint, where they could not work or ran out of memory themselves. */
export const ownFailureIn = (stderr: string): string | undefined =>
  stderr.match(/^==\d+==(?!WARNING).*(?:Sanitizer|ASan|[Ss]hadow).*|^\w+Sanitizer: CHECK.*/m)?.[0];
