// Turns a case's steps into operations. Done with the shapes of all cases it finds the sites that a
// build needs, and done with one case's values it gives that case's request.
import type { Shape } from "../../../course/calls/shape.ts";
import type { Expression, Step } from "../../../course/calls/step.ts";
import type { Value } from "../../../course/calls/value.ts";
import { type Operand, Refusal, type ScriptWriter } from "./script.ts";
import { asVariable } from "./supply.ts";

/** A class or a namespace, as the target of a call. */
export interface Scope {
  scopeName: string;
}

/** A call that a later step makes on the object that is being made. */
export interface LaterCall {
  name: string;
  shapes: (Shape | undefined)[];
}

/** What C and C++ do differently. Each may throw a Refusal. */
export interface Rules {
  scopeNamed(name: string): Scope | undefined;
  constant(name: string, scope?: Scope): Operand;
  callFunction(name: string, operands: Operand[], later: LaterCall[], scope?: Scope): Operand;
  /** A literal that has a method called on it needs a type. */
  asObject(operand: Operand): Operand;
  callMethod(target: Operand, name: string, operands: Operand[]): Operand;
  field(target: Operand, name: string): Operand;
  list(items: Operand[]): Operand;
  /** The operand whose cell holds this one's value. */
  shown(operand: Operand): Operand;
}

/** A literal's shape, with its value if that is known. */
export interface Literal {
  shape: Shape;
  value?: Value;
}

function laterCallsOn(variable: string | undefined, steps: Step<Literal>[]): LaterCall[] {
  return steps.flatMap(({ expression }) => {
    if (expression.kind !== "call") return [];
    const { target, name, args } = expression;
    if (target?.kind !== "name" || target.name !== variable) return [];
    return { name, shapes: args.map((it) => (it.kind === "literal" ? it.value.shape : undefined)) };
  });
}

/** The request's list of steps: see runtime/steps.c. */
export function translate(steps: Step<Literal>[], writer: ScriptWriter, rules: Rules): Value[] {
  const variables = new Map<string, Operand>();

  function targetOf(target: Expression<Literal>): Operand | Scope {
    const isFree = target.kind === "name" && !variables.has(target.name);
    const scope = isFree ? rules.scopeNamed(target.name) : undefined;
    if (scope) return scope;
    const object = rules.asObject(evaluate(target));
    if (target.kind === "name" && !isFree) variables.set(target.name, object);
    return object;
  }

  function evaluate(expression: Expression<Literal>, later: LaterCall[] = []): Operand {
    if (expression.kind === "code") throw new Error("code is compiled as a whole case");
    if (expression.kind === "literal") {
      return writer.literal(expression.value.value ?? null, expression.value.shape);
    }
    if (expression.kind === "list") return rules.list(expression.items.map((it) => evaluate(it)));
    const { name } = expression;
    if (expression.kind === "name") return variables.get(name) ?? rules.constant(name);
    const target = expression.target && targetOf(expression.target);
    const [scope, object] = target && "cell" in target ? [undefined, target] : [target, undefined];
    if (expression.kind === "field") {
      return object ? rules.field(object, name) : rules.constant(name, scope);
    }
    const operands = expression.args.map((argument) => evaluate(argument));
    if (object) return rules.callMethod(object, name, operands);
    return rules.callFunction(name, operands, later, scope);
  }

  const written: Value[] = [];
  for (const { assigns, expression, isChecked } of steps) {
    writer.operations = [];
    try {
      const result = evaluate(expression, assigns ? laterCallsOn(assigns, steps) : []);
      if (assigns) variables.set(assigns, asVariable(writer, result));
      const { cell } = isChecked ? rules.shown(result) : result;
      written.push([isChecked, writer.operations, cell, result.inPlace?.cell ?? null]);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return [...written, [false, [["stop", JSON.stringify(error.reply)]]]];
    }
  }
  return written;
}
