import type { CaseSettings, ExternalTool, Protocol } from "../course/course.ts";
import type { RunFacts } from "../sandbox/runner.ts";
import { checkerFault, type Outcome } from "./outcome.ts";
import { kattis } from "./protocols/kattis.ts";
import type { ProtocolRules } from "./protocols/protocol.ts";
import { testlib } from "./protocols/testlib.ts";

export const protocols: Record<Protocol, ProtocolRules> = { testlib, kattis };

const QUOTED_STDERR_LENGTH = 600;

function describeEnding({ stoppedFor, signal, exitCode }: RunFacts): string {
  if (stoppedFor) {
    const limit = ["cpu", "idle", "wall"].includes(stoppedFor) ? "time" : stoppedFor;
    return `passed its ${limit} limit`;
  }
  return signal ? `crashed with ${signal}` : `exited with status ${exitCode}`;
}

/** How a tool failed, as the rest of a sentence that starts with its name. */
export function describeToolEnding(facts: RunFacts): string {
  const stderr = facts.stderr.trim().slice(-QUOTED_STDERR_LENGTH);
  return describeEnding(facts) + (stderr ? `: ${stderr}` : ".");
}

/** What a checker's or an interactor's run says of a case. `folder` was its working folder. */
export function outcomeOf(
  tool: ExternalTool,
  facts: RunFacts,
  folder: string,
  { fullScore = tool.fullScore, scoreFile }: CaseSettings,
): Outcome {
  const { stoppedFor, exitCode, stderr } = facts;
  if (!stoppedFor && exitCode !== undefined) {
    const exited = { tool, exitCode, stderr, folder, fullScore, scoreFile };
    const outcome = protocols[tool.protocol].read(exited);
    if (outcome) return outcome;
  }
  const hung = stoppedFor === "cpu" || stoppedFor === "idle";
  return { ...checkerFault(tool.file, describeToolEnding(facts)), hung };
}
