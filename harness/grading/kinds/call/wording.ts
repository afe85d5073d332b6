// Calls and values as a student would write them.
import { distance } from "fastest-levenshtein";
import { acceptedNames } from "../../../checking/values/exceptions.ts";
import type { StepResult } from "../../../course/calls/call-case.ts";
import { callNameKey, findName, type Step } from "../../../course/calls/step.ts";
import type { Value } from "../../../course/calls/value.ts";
import type { Thrown } from "../../../languages/calls/protocol.ts";
import { conventionalName, spellStep, spellValue } from "../../../languages/calls/spell.ts";
import { definedNamesOf } from "../../../syntax/defined-names.ts";
import { outlineOf } from "../../../syntax/outline.ts";
import { startOf } from "../../excerpts.ts";
import type { JoinedProgram } from "./join.ts";

export const SHOWN_LENGTH = 200;
/** So that the result after it is seen in a table too. The whole call has a panel of its own. */
const SHOWN_STEP_LENGTH = 80;
const SHOWN_EARLIER_STEPS = 8;
/** A name is taken for a slip of another within one edit for each few characters. */
const CHARACTERS_PER_EDIT = 4;

export function shortened(text: string, length = SHOWN_LENGTH): string {
  const start = startOf(text, length);
  return start.cut ? `${start.text}…` : text;
}

export function describeThrown({ names: [name = "an exception"], message }: Thrown): string {
  return shortened(message ? `${name}: ${message.replace(/\s+/g, " ")}` : name);
}

export class Wording {
  readonly #program: JoinedProgram;

  constructor(program: JoinedProgram) {
    this.#program = program;
  }

  /** As the submission has it, or else as its language would. */
  name(name: string): string {
    const names = this.#program.source.files.flatMap((file) => [...outlineOf(file).names]);
    const conventional = conventionalName(name, this.#program.spelling);
    return findName(conventional, names) ?? conventional;
  }

  wholeValue(value: Value): string {
    return spellValue(value, this.#program.spelling);
  }

  value(value: Value): string {
    return shortened(this.wholeValue(value));
  }

  wholeStep(step: Step): string {
    return spellStep(step, this.#program.spelling, (name) => this.name(name));
  }

  step(step: Step): string {
    return shortened(this.wholeStep(step), SHOWN_STEP_LENGTH);
  }

  /** A line on the steps that led up to the one at `index`, if there are any. */
  earlierSteps(steps: Step[], index: number): string {
    const shown = steps.slice(Math.max(0, index - SHOWN_EARLIER_STEPS), index);
    const texts = [...(index > shown.length ? ["…"] : []), ...shown.map((one) => this.step(one))];
    return index > 0 ? `\nBefore it: ${texts.join("; ")}` : "";
  }

  expected(result: StepResult): string {
    if ("returns" in result) return this.value(result.returns);
    return acceptedNames(result.throws, this.#program.plan.language.id)[0] ?? "an exception";
  }

  /** Why the submission may lack a function or, if it `isMember`, a method. */
  missingHint(name: string, isMember: boolean): string | undefined {
    const key = callNameKey(name);
    const names = this.#program.source.files.flatMap((file) => [
      ...outlineOf(file).definitions,
      ...definedNamesOf(file),
    ]);
    if (!isMember && findName(name, names)) {
      return `Define ${this.name(name)} at the top level of the file, outside any class or block.`;
    }
    const mostEdits = Math.max(1, key.length / CHARACTERS_PER_EDIT);
    const editsFrom = (other: string): number => distance(key, callNameKey(other));
    const isPart = (other: string): boolean =>
      other.length >= CHARACTERS_PER_EDIT && (key.includes(other) || other.includes(key));
    const [nearest] = names
      .filter((other) => !findName(other, [name, ...this.#program.calledNames]))
      .filter((other) => editsFrom(other) <= mostEdits || isPart(callNameKey(other)))
      .sort((a, b) => editsFrom(a) - editsFrom(b));
    return nearest && `Check the spelling of ${nearest}.`;
  }
}
