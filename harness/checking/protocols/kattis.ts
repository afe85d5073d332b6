import { join } from "node:path";
import { readRange } from "../../common/chunks.ts";
import { isFile } from "../../common/files.ts";
import { checkerFault, type Outcome, withCredit } from "../outcome.ts";
import { type ExitedTool, type ProtocolRules, parseScore } from "./protocol.ts";

const EXIT = { accepted: 42, rejected: 43 };
/** Every result keeps this much of each message. */
const FEEDBACK_BYTES = 4096;

function readFeedback(folder: string, name: string): string | undefined {
  const path = join(folder, name);
  return isFile(path) ? readRange(path, 0, FEEDBACK_BYTES).toString().trim() : undefined;
}

function withScore(accepted: Outcome, exited: ExitedTool): Outcome {
  const { tool, folder, fullScore = 1, scoreFile } = exited;
  if (scoreFile === "ignored") return accepted;
  const multiplier = readFeedback(folder, "score_multiplier.txt");
  const score = readFeedback(folder, "score.txt");
  if (multiplier === undefined && score === undefined)
    return scoreFile === "required" ? checkerFault(tool.file, "wrote no score.txt.") : accepted;
  if (scoreFile === "forbidden")
    return checkerFault(tool.file, "wrote a score for a case that takes none.");
  if (multiplier !== undefined && score !== undefined)
    return checkerFault(tool.file, "wrote both score.txt and score_multiplier.txt.");
  if (multiplier !== undefined) return withCredit(accepted, parseScore(multiplier), tool.file);
  // A case that is worth nothing, such as a sample, has no share to earn.
  if (fullScore === 0) return accepted;
  return withCredit(accepted, parseScore(score) / fullScore, tool.file);
}

export const kattis: ProtocolRules = {
  args: ({ input, answer }, folder) => [input, answer, `${folder}/`],
  outputOnStdin: true,
  validInputCode: EXIT.accepted,
  read(exited) {
    const { exitCode, folder } = exited;
    const judgeMessage = readFeedback(folder, "judgemessage.txt");
    const messages = {
      message: readFeedback(folder, "teammessage.txt") ?? "",
      ...(judgeMessage && { judgeMessage }),
    };
    if (exitCode === EXIT.rejected) return { verdict: "WA", ...messages };
    if (exitCode === EXIT.accepted) return withScore({ verdict: "AC", ...messages }, exited);
    return undefined;
  },
};
