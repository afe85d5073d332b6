import { checkerFault, type Outcome, withCredit } from "../outcome.ts";
import { type ExitedTool, type ProtocolRules, parseScore } from "./protocol.ts";

const EXIT = {
  ok: 0,
  wrongAnswer: 1,
  wrongFormat: 2,
  fail: 3,
  extraOutput: 4,
  points: 7,
  endsTooSoon: 8,
};
const REJECTIONS = [EXIT.wrongAnswer, EXIT.wrongFormat, EXIT.extraOutput, EXIT.endsTooSoon];

/** `_pc(n)` exits with n, or with 50 + n if testlib was built with TESTSYS. */
const PARTIAL_EXIT_BASES = [0, 50];
const EXIT_CODE_RANGE = 256;
/** testlib gives `_pc(n)` no scale. Checkers mostly mean a percentage. */
const USUAL_PARTIAL_FULL_SCORE = 100;

/** How Python, Java and Node report an uncaught exception, after which they exit with 1. */
const UNCAUGHT_EXCEPTION =
  /^(Traceback \(most recent call last\):|Exception in thread "|Node\.js v\d)/m;

/** The n of `_pc(n)`. Its exit status alone could be any verdict's, so the words must agree. */
function partialScore({ exitCode, stderr }: ExitedTool): number | undefined {
  // A rejection may quote the program's output, which must not earn points by these words.
  if (/^wrong (answer|output format) /m.test(stderr) && REJECTIONS.includes(exitCode))
    return undefined;
  return [...stderr.matchAll(/partially correct \((\d+)\)/g)]
    .map(([, score]) => Number(score))
    .find((score) =>
      PARTIAL_EXIT_BASES.some((base) => (base + score) % EXIT_CODE_RANGE === exitCode),
    );
}

function scored(credit: number, message: string, file: string): Outcome {
  return withCredit({ verdict: credit === 1 ? "AC" : "WA", message }, credit, file);
}

function partialOutcome(score: number, { tool, stderr, fullScore }: ExitedTool): Outcome {
  const scale = fullScore ?? USUAL_PARTIAL_FULL_SCORE;
  const remedy = "For another scale, give the checker a `fullScore`.";
  if (score > scale)
    return checkerFault(tool.file, `gave a partial score of ${score}, out of ${scale}. ${remedy}`);
  const outcome = scored(score / scale, stderr.trim(), tool.file);
  if (fullScore !== undefined || score === 0) return outcome;
  return { ...outcome, judgeMessage: `_pc(${score}) was read as ${score}%. ${remedy}` };
}

export const testlib: ProtocolRules = {
  args: ({ input, output, answer }) => [input, output, answer],
  outputOnStdin: false,
  validInputCode: EXIT.ok,
  read(exited) {
    const { tool, exitCode, fullScore = 1 } = exited;
    const message = exited.stderr.trim();
    const partial = partialScore(exited);
    if (partial !== undefined) return partialOutcome(partial, exited);
    if (exitCode === EXIT.ok) return { verdict: "AC", message };
    if (UNCAUGHT_EXCEPTION.test(message) && !message.startsWith("wrong ")) return undefined;
    if (REJECTIONS.includes(exitCode)) return { verdict: "WA", message };
    if (exitCode === EXIT.fail)
      return checkerFault(tool.file, `reports a fault in the problem: ${message}`);
    if (exitCode !== EXIT.points) return undefined;
    const points = parseScore(/^points\s+(\S+)/m.exec(message)?.[1]);
    return scored(points / fullScore, message, tool.file);
  },
};
