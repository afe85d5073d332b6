import { toolLimits } from "../../checking/program-checker.ts";
import { describeToolEnding, protocols } from "../../checking/protocols.ts";
import { readRange } from "../../common/chunks.ts";
import type { CaseFiles, Problem } from "../../course/course.ts";
import type { Engine } from "../engine.ts";
import { toolTimeLimitMs } from "../limits.ts";
import { blamingTool, buildTool } from "./tools.ts";

type ValidatorArgs = CaseFiles["validatorArgs"];

async function askValidator(
  engine: Engine,
  tool: Problem["validators"][number],
  input: string,
  caseArgs: string[],
): Promise<string | undefined> {
  const timeLimitMs = toolTimeLimitMs(tool, engine.timeFactor);
  if (!("protocol" in tool))
    return engine.pool.use(() => engine.functions.call(tool, "validate", input, timeLimitMs));
  const executable = await buildTool(engine, tool);
  const limits = toolLimits(tool, timeLimitMs);
  const command = executable.command(limits.memoryKiB, [...(tool.args ?? []), ...caseArgs]);
  return engine.pool.use(async ({ main }) => {
    const facts = await main.run({ command, limits, input });
    const { validInputCode } = protocols[tool.protocol];
    if (facts.exitCode === validInputCode && !facts.stoppedFor) return undefined;
    const advice = facts.exitCode === 0 ? ` (a valid input gets status ${validInputCode})` : "";
    return `it ${describeToolEnding({ ...facts, stderr: facts.stderr || readRange(facts.outputPath, 0, 600).toString() })}${advice}`;
  });
}

/** Which validator rejects the input and why, or undefined if none does. Throws CourseError if one is broken. */
export async function whyInvalid(
  engine: Engine,
  problem: Problem,
  input: string,
  args?: ValidatorArgs,
): Promise<string | undefined> {
  for (const tool of problem.validators) {
    const why = await blamingTool(tool, () =>
      askValidator(engine, tool, input, args?.[tool.file] ?? []),
    );
    if (why !== undefined) return `${tool.file} rejects it: ${why}`;
  }
  return undefined;
}
