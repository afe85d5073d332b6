import { toolLimits } from "../../../checking/program-checker.ts";
import { describeToolEnding, protocols } from "../../../checking/protocols.ts";
import { readRange } from "../../../common/chunks.ts";
import { mapListingFaults } from "../../../common/concurrent.ts";
import { CourseError } from "../../../common/errors.ts";
import { hashOf } from "../../../common/hash.ts";
import type { ExternalTool, Problem, Tool } from "../../../course/course.ts";
import { requireUnchanged } from "../../cache/blobs.ts";
import type { PrepareServices, RunServices } from "../../services.ts";
import { blamingTool } from "../../tools.ts";
import type { DraftCase } from "./gather.ts";

const QUOTED_OUTPUT_BYTES = 600;

async function askProgram(
  { tools, pool }: RunServices,
  tool: ExternalTool,
  input: string,
  caseArgs: string[],
): Promise<string | undefined> {
  const executable = await tools.build(tool);
  const limits = toolLimits(tool, tools.timeLimitMs(tool));
  const command = executable.command(limits.memoryKiB, [...(tool.args ?? []), ...caseArgs]);
  return pool.use(async ({ main }) => {
    const facts = await main.run({ command, limits, input });
    const { validInputCode } = protocols[tool.protocol];
    if (facts.exitCode === validInputCode && !facts.stoppedFor) return undefined;
    const said = facts.stderr || readRange(facts.outputPath, 0, QUOTED_OUTPUT_BYTES).toString();
    const advice = facts.exitCode === 0 ? ` (a valid input gets status ${validInputCode})` : "";
    return `it ${describeToolEnding({ ...facts, stderr: said })}${advice}`;
  });
}

/** Which validator rejects the input and why, if any. Throws CourseError if one is broken. */
export async function whyInvalid(
  services: RunServices,
  { validators }: Pick<Problem, "validators">,
  input: string,
  args?: DraftCase["validatorArgs"],
): Promise<string | undefined> {
  for (const tool of validators) {
    const why = await ("protocol" in tool
      ? blamingTool(tool, () => askProgram(services, tool, input, args?.[tool.file] ?? []))
      : services.tools.call(tool, "validate", input));
    if (why !== undefined) return `${tool.file} rejects it: ${why}`;
  }
  return undefined;
}

/** Throws a CourseError that names every case whose input a validator rejects. */
export async function validateCases(
  services: PrepareServices,
  problem: Problem,
  drafts: DraftCase[],
): Promise<void> {
  const { validators } = problem;
  const { cache, tools } = services;
  if (validators.length === 0) return;
  await cache.withJournal(["valid", validators], async (journal) => {
    const keyOf = ({ setup, validatorArgs }: DraftCase): string =>
      hashOf(setup.input.hash, validatorArgs);
    const unchecked = drafts.filter((draft) => draft.validatorArgs && !journal.get(keyOf(draft)));
    if (unchecked.length === 0) return;
    await mapListingFaults<Tool, unknown>(validators, (tool) =>
      "protocol" in tool ? tools.build(tool) : tools.requireDefaultFunction(tool),
    );
    await mapListingFaults(unchecked, async (draft) => {
      const { input } = draft.setup;
      const cause = await whyInvalid(services, problem, input.path, draft.validatorArgs);
      requireUnchanged(input);
      const remedy = "Correct the input, or the validator.";
      if (cause) throw new CourseError({ file: draft.origin, cause, remedy });
      journal.set(keyOf(draft), true);
    });
  });
}
