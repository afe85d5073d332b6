// Gives each step the result that it should have.
import { isSlip } from "../../../checking/values/exceptions.ts";
import { CourseError } from "../../../common/errors.ts";
import { hashOf } from "../../../common/hash.ts";
import type { CallCase } from "../../../course/calls/call-case.ts";
import { freeNamesOf, type Script } from "../../../course/calls/step.ts";
import { isTagged, itemsOf, type Value } from "../../../course/calls/value.ts";
import type { Problem, Tool } from "../../../course/course.ts";
import type { StepReply } from "../../../languages/calls/protocol.ts";
import type { Journal } from "../../cache/journal.ts";
import { withoutPaths } from "../../nested-blobs.ts";
import type { Blob } from "../../ready.ts";
import type { PrepareServices } from "../../services.ts";
import type { DraftCase } from "../run/gather.ts";
import type { RunRules, RunSetup } from "../run/suite.ts";
import { needsOf } from "./join.ts";
import { type CalledReference, joinReference, runOnReference } from "./reference.ts";
import type { ExpectedResult } from "./suite.ts";
import { describeThrown } from "./wording.ts";

export interface DraftCall {
  listed: CallCase;
  run: DraftCase;
  script: Script;
}

interface Given {
  replies: StepReply[];
  written: Blob[];
}

/** The value and all that it holds. */
export function* valuesIn(value: Value): Generator<Value> {
  yield value;
  const entries = isTagged(value, "map") ? value.map : isTagged(value, "object") && value.fields;
  for (const inner of entries || (itemsOf(value) ?? [])) yield* valuesIn(inner);
}

const referenceFault = ({ tool }: CalledReference, origin: string, cause: string): CourseError =>
  new CourseError({
    file: origin,
    cause: `${tool.file} ${cause}`,
    remedy: "Correct the reference, or the case.",
  });

/** From the journal if it is there. Throws a CourseError. */
export async function askReference(
  services: PrepareServices,
  reference: CalledReference,
  { listed, run, script }: DraftCall,
  journal?: Journal,
): Promise<Given> {
  const { input, files } = run.setup;
  const setup: RunSetup = { input, files, writes: run.writes.map(({ name }) => ({ name })) };
  const key = hashOf(script, withoutPaths(setup));
  const saved = journal?.get<{ replies: StepReply[]; writtenHashes: string[] }>(key);
  const isWhole = saved?.writtenHashes.every((hash) => services.cache.find(hash));
  const given = saved && isWhole ? saved : await runOnReference(services, reference, script, setup);
  if ("failure" in given) throw referenceFault(reference, listed.origin, given.failure);
  if (given !== saved) journal?.set(key, given);
  const written = given.writtenHashes.flatMap((hash) => services.cache.find(hash) ?? []);
  return { replies: given.replies, written };
}

/** What a step of the reference gave, as what a submission should give. Throws a CourseError. */
export function resultFrom(
  reference: CalledReference,
  reply: StepReply | undefined,
  origin: string,
): ExpectedResult {
  const { id } = reference.joined.plan.language;
  if (reply && "threw" in reply) {
    if (!isSlip(reply.threw)) return { throws: true };
    throw referenceFault(reference, origin, `throws ${describeThrown(reply.threw)}`);
  }
  if (!reply || !("returned" in reply)) throw referenceFault(reference, origin, "gives no result");
  const isOnlyForC = reference.problem.build.languages?.every((allowed) => allowed === "c");
  const returns = (isOnlyForC ? reply.inPlace : undefined) ?? reply.returned;
  for (const value of valuesIn(returns)) {
    if (!isTagged(value, "opaque")) continue;
    throw referenceFault(reference, origin, `returns ${value.opaque}, which cannot be compared`);
  }
  return { returns, languageId: id };
}

/** The reference if it can run the problem's code, or else a program that does nothing. */
function evaluatorOf({ languages }: PrepareServices, problem: Problem, ids: string[]): Tool {
  const { reference } = problem;
  const usable = ids.flatMap((id) => languages.byId(id) ?? []);
  const isUsable = ({ name }: { name: string }): boolean =>
    usable.some(({ endings }) => endings.some((ending) => name.endsWith(ending)));
  if (reference?.source.files.some(isUsable)) return reference;
  const [{ endings = [], soundProgram = "", name = "" } = {}] = usable;
  return { file: name, source: { files: [{ name: `Main${endings[0]}`, text: soundProgram }] } };
}

/** The value of a `returns` that is code. It runs in a process of its own, with no submission. */
export async function valueOfCode(
  services: PrepareServices,
  terms: { problem: Problem; rules: RunRules; codeLanguages: string[] },
  draft: DraftCall,
  text: string,
): Promise<ExpectedResult> {
  const { problem, rules, codeLanguages } = terms;
  const steps: Script["steps"] = [{ expression: { kind: "code", text }, isChecked: true }];
  const script = { steps, mayBeBuiltIn: freeNamesOf(steps) };
  const tool = evaluatorOf(services, problem, codeLanguages);
  const evaluator = await joinReference(services, problem, tool, rules, needsOf([script]));
  const key = ["values of code", evaluator.joined.plan.key, script];
  return services.cache.withJournal(key, async (journal) => {
    const saved = journal.get<ExpectedResult>("value");
    if (saved) return saved;
    const run = await runOnReference(services, evaluator, script, { input: draft.run.setup.input });
    const [reply] = "replies" in run ? run.replies : [];
    if (!reply || "threw" in reply) {
      const why = reply ? `throws ${describeThrown(reply.threw)}` : "failure" in run && run.failure;
      throw new CourseError({
        file: draft.listed.origin,
        cause: `returns: ${text} has no value, since ${tool.file} ${why}`,
        remedy: "Put quotes around text, and see that the reference defines what the code names.",
      });
    }
    const result = resultFrom(evaluator, reply, draft.listed.origin);
    journal.set("value", result);
    return result;
  });
}
