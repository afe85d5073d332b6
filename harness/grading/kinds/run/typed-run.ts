import { readFileSync } from "node:fs";
import type { Way } from "../../../checking/prompts/attempts.ts";
import type { TypedRun } from "../../../checking/prompts/pieces.ts";
import type { RunFacts, Runner, RunRequest } from "../../../sandbox/runner.ts";
import { TERMINAL_ENVIRONMENT } from "../../../sandbox/terminal.ts";
import type { CaseLimits } from "../../limits.ts";

/** Enough for the slowest runtime to be given the most portions that a run may have. */
const TYPING_TIME_MS = 30_000;

export const withTypingTime = (limits: CaseLimits): CaseLimits => ({
  ...limits,
  timeMs: limits.timeMs + TYPING_TIME_MS,
});

/** `input` holds the bytes of `request.input`. */
export async function runTyped(
  runner: Runner,
  request: RunRequest,
  input: Buffer,
  { typing, cuts = [] }: Way,
): Promise<{ facts: RunFacts; typed: TypedRun }> {
  const command = { ...request.command, env: { ...request.command.env, ...TERMINAL_ENVIRONMENT } };
  const facts = await runner.run(typing ? { ...request, command, typing } : request);
  const output = readFileSync(facts.outputPath);
  const seen = facts.terminal ?? { cuts, typedBytes: cuts.length > 0 ? input.length : 0 };
  return { facts, typed: { input, output, cuts: seen.cuts, typedBytes: seen.typedBytes } };
}
