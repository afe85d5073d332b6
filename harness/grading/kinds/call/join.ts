import { distinct, shapeOfSteps } from "../../../course/calls/shape.ts";
import { hasCode, type Script } from "../../../course/calls/step.ts";
import type { BuildRules } from "../../../course/course.ts";
import {
  type CallNeeds,
  type CallProgram,
  calledNamesOf,
  type Spelling,
} from "../../../languages/calls/caller.ts";
import { CALLERS } from "../../../languages/calls/callers.ts";
import { CompileError } from "../../../languages/language.ts";
import type { Languages } from "../../../languages/languages.ts";
import { planOwnCode } from "../../../languages/plan.ts";
import { soundSourceOf } from "../../../languages/probe-source.ts";
import type { ProgramSource } from "../../../programs/program.ts";

export interface JoinedProgram extends CallProgram {
  spelling: Spelling;
  /** As it was handed in. */
  source: ProgramSource;
  calledNames: string[];
}

export function needsOf(scripts: Script[]): CallNeeds {
  const all = scripts.map(({ steps }) => steps);
  return {
    shapes: distinct(all.filter((steps) => !hasCode(steps)).map(shapeOfSteps)),
    withCode: distinct(all.filter(hasCode)),
    withBuiltIns: distinct(
      scripts.filter(({ steps, mayBeBuiltIn }) => !hasCode(steps) && mayBeBuiltIn.length > 0),
    ),
  };
}

/** Joins a program to its language's caller. Throws CompileError or MissingToolchain. */
export async function joinProgram(
  languages: Languages,
  { id, build }: { id: string; build: BuildRules },
  source: ProgramSource,
  needs: CallNeeds,
): Promise<JoinedProgram> {
  const own = await planOwnCode(source, build, languages, id);
  const caller = await CALLERS[own.language.id]?.();
  if (!caller) {
    const usable = Object.keys(CALLERS).filter((id) => build.languages?.includes(id) ?? true);
    throw new CompileError(
      `Functions in ${own.language.name} cannot be called by a case. Use: ${usable.join(", ")}.`,
    );
  }
  const { plan, request } = await caller.join(own, needs);
  // Whether the language works here is asked of a plain program, which has no caller.
  const soundBuild = { toolchain: own.toolchain, source: soundSourceOf(own.language) };
  const toolchain = { soundBuild, ...plan.toolchain };
  const { spelling } = caller;
  return {
    plan: { ...plan, toolchain },
    request,
    spelling,
    source,
    calledNames: calledNamesOf(needs),
  };
}
