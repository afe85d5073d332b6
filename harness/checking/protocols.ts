import { join } from "node:path";
import { readRange } from "../common/chunks.ts";
import { isFile } from "../common/files.ts";
import type { CaseSettings, ExternalTool, Protocol } from "../course/course.ts";
import type { RunFacts } from "../sandbox/runner.ts";
import { type CheckedFiles, checkerFault, type Outcome, withCredit } from "./outcome.ts";

/** A checker's or an interactor's run, once it has exited. */
interface Report {
  tool: ExternalTool;
  facts: RunFacts;
  /** Its working folder. */
  folder: string;
  fullScore: number;
  scoreFile: CaseSettings["scoreFile"];
}

interface ProtocolRules {
  /** For an interactor, `output` is the file that it may write. */
  args(files: CheckedFiles, folder: string): string[];
  outputOnStdin: boolean;
  validInputCode: number;
  /** Undefined for an exit status that the protocol gives no meaning. */
  read(report: Report): Outcome | undefined;
}

const toNumber = (text: string | undefined): number => (text?.trim() ? Number(text) : Number.NaN);

const testlib: ProtocolRules = {
  args: ({ input, output, answer }) => [input, output, answer],
  outputOnStdin: false,
  validInputCode: 0,
  read({ tool, facts, fullScore }) {
    const message = facts.stderr.trim();
    if (facts.exitCode === 0) return { verdict: "AC", message };
    // An uncaught exception also exits with 1, and is no verdict.
    if (
      /^(Traceback \(most recent call last\):|Exception in thread "|Node\.js v\d)/m.test(message) &&
      !/^wrong /.test(message)
    )
      return undefined;
    // Wrong answer, wrong format, extra output, and output that ends too soon.
    if ([1, 2, 4, 8].includes(facts.exitCode ?? 0)) return { verdict: "WA", message };
    if (facts.exitCode === 3)
      return checkerFault(tool.file, `reports a fault in the problem: ${message}`);
    if (facts.exitCode !== 7) return undefined;
    const credit = toNumber(/^points\s+(\S+)/m.exec(message)?.[1]) / fullScore;
    return withCredit({ verdict: credit === 1 ? "AC" : "WA", message }, credit, tool.file);
  },
};

const kattis: ProtocolRules = {
  args: ({ input, answer }, folder) => [input, answer, `${folder}/`],
  outputOnStdin: true,
  validInputCode: 42,
  read({ tool, facts, folder, fullScore, scoreFile }) {
    const feedback = (name: string): string | undefined =>
      isFile(join(folder, name))
        ? readRange(join(folder, name), 0, 16_384).toString().trim()
        : undefined;
    const message = [feedback("teammessage.txt"), feedback("judgemessage.txt")]
      .filter(Boolean)
      .join("\n");
    if (facts.exitCode === 43) return { verdict: "WA", message };
    if (facts.exitCode !== 42) return undefined;
    if (scoreFile === "ignored") return { verdict: "AC", message };
    const [multiplier, score] = [feedback("score_multiplier.txt"), feedback("score.txt")];
    const hasScore = multiplier !== undefined || score !== undefined;
    if (scoreFile === "forbidden" && hasScore)
      return checkerFault(tool.file, "wrote a score for a case that takes none.");
    if (scoreFile === "required" && !hasScore)
      return checkerFault(tool.file, "wrote no score.txt.");
    if (multiplier !== undefined && score !== undefined)
      return checkerFault(tool.file, "wrote both score.txt and score_multiplier.txt.");
    // A case that is worth nothing, such as a sample, has no share to earn.
    const share = score === undefined || fullScore === 0 ? undefined : toNumber(score) / fullScore;
    return withCredit(
      { verdict: "AC", message },
      multiplier === undefined ? share : toNumber(multiplier),
      tool.file,
    );
  },
};

export const protocols: Record<Protocol, ProtocolRules> = { testlib, kattis };

/** How a problem's own program failed, reading on from its name. */
export function describeToolEnding({ stoppedFor, signal, exitCode, stderr }: RunFacts): string {
  const limit = stoppedFor && (["cpu", "idle", "wall"].includes(stoppedFor) ? "time" : stoppedFor);
  const ending = limit
    ? `passed its ${limit} limit`
    : signal
      ? `crashed with ${signal}`
      : `exited with status ${exitCode}`;
  return stderr.trim() ? `${ending}: ${stderr.trim().slice(-600)}` : `${ending}.`;
}

export function outcomeOf(
  tool: ExternalTool,
  facts: RunFacts,
  folder: string,
  { fullScore = tool.fullScore ?? 1, scoreFile }: CaseSettings,
): Outcome {
  const exited = !facts.stoppedFor && facts.exitCode !== undefined;
  const outcome =
    exited && protocols[tool.protocol].read({ tool, facts, folder, fullScore, scoreFile });
  return (
    outcome || {
      ...checkerFault(tool.file, describeToolEnding(facts)),
      hung: facts.stoppedFor === "cpu" || facts.stoppedFor === "idle",
    }
  );
}
