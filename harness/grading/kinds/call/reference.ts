// Runs a script on the problem's reference, for the results that a case leaves out.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { MIB } from "../../../common/units.ts";
import type { Script } from "../../../course/calls/step.ts";
import type { Problem, Tool } from "../../../course/course.ts";
import type { CallNeeds } from "../../../languages/calls/caller.ts";
import type { StepReply } from "../../../languages/calls/protocol.ts";
import type { PrepareServices } from "../../services.ts";
import { blamingTool } from "../../tools.ts";
import { failureOf } from "../../verdict.ts";
import { unwrittenFile } from "../run/check-run.ts";
import { generousLimits } from "../run/reference.ts";
import { runRequest } from "../run/request.ts";
import type { RunRules, RunSetup } from "../run/suite.ts";
import { type JoinedProgram, joinProgram } from "./join.ts";
import { runForReplies } from "./replies.ts";
import { describeThrown } from "./wording.ts";

export interface CalledReference {
  tool: Tool;
  problem: Problem;
  rules: RunRules;
  joined: JoinedProgram;
}

/** Plain data, so that it can be saved. */
export type ReferenceRun =
  | { replies: StepReply[]; writtenHashes: string[] }
  /** The rest of a sentence about the reference. */
  | { failure: string };

const MOST_REPLY_BYTES = 64 * MIB;

export async function joinReference(
  { languages }: PrepareServices,
  problem: Problem,
  tool: Tool,
  rules: RunRules,
  needs: CallNeeds,
): Promise<CalledReference> {
  // A reference may be in any language.
  const terms = { id: problem.id, build: { ...problem.build, languages: undefined } };
  const joined = await blamingTool(tool, () => joinProgram(languages, terms, tool.source, needs));
  return { tool, problem, rules, joined };
}

function failureIn(reply: StepReply, isChecked: boolean): string | undefined {
  if ("missing" in reply) return `does not define ${reply.missing}`;
  if ("unfit" in reply) return `cannot be called so: ${reply.unfit}`;
  return "threw" in reply && !isChecked ? `throws ${describeThrown(reply.threw)}` : undefined;
}

export async function runOnReference(
  { builder, pool, scratch, cache, timeFactor }: PrepareServices,
  { tool, problem, rules, joined }: CalledReference,
  script: Script,
  setup: RunSetup,
): Promise<ReferenceRun> {
  const executable = await blamingTool(tool, () => builder.lastingBuild(joined.plan));
  const { language } = executable;
  const generous = generousLimits(problem, language.memoryAllowanceKiB, timeFactor);
  const limits = { ...generous, outputBytes: MOST_REPLY_BYTES };
  const request = runRequest(executable, rules, setup, limits);

  const runIn = (folder: string): Promise<ReferenceRun> =>
    pool.use(async ({ main }) => {
      const path = join(folder, "request");
      writeFileSync(path, joined.request(script));
      const { facts, replies } = await runForReplies(main, request, path, MOST_REPLY_BYTES);
      const { load, steps } = replies;
      if (load && "threw" in load) return { failure: `throws ${describeThrown(load.threw)}` };
      const [passedOver] = load?.passedOver ?? [];
      const also = passedOver ? ` (and its line ${passedOver.line} fails: ${passedOver.why})` : "";
      for (const [index, reply] of steps.entries()) {
        const failure = failureIn(reply, script.steps[index]?.isChecked ?? false);
        if (failure) return { failure: failure + also };
      }
      const failure = failureOf(facts, limits, language);
      if (failure) return { failure: `fails on it (${failure.verdict}): ${failure.message}` };
      if (replies.areTooLarge) return { failure: "returns more than can be compared" };
      if (steps.length < script.steps.length) return { failure: "ends the program in a call" };
      const writtenHashes: string[] = [];
      for (const [index, { name }] of (setup.writes ?? []).entries()) {
        const file = facts.written?.[index] ?? { fault: "missing" };
        if ("fault" in file)
          return { failure: `fails: ${unwrittenFile(name, file.fault).message}` };
        writtenHashes.push(cache.keep(file.path).hash);
      }
      return { replies: steps, writtenHashes };
    });
  return blamingTool(tool, () => scratch.inNewFolder(runIn));
}
