// Gives a step's expression its value.
import { callNameKey, type Expression, findName } from "../../../../course/calls/step.ts";
import type { StepReply } from "../../../calls/protocol.ts";
import type { Submission } from "./loading.ts";
import type { Request } from "./request.ts";
import {
  classNameOf,
  fromValue,
  holdsLargeInt,
  type Preferences,
  preferencesFor,
} from "./values.ts";

type Call = Extract<Expression, { kind: "call" }>;
type Callable = (...args: unknown[]) => unknown;

/** The submission cannot be called as the case asks. */
export class Refused {
  readonly reply: StepReply;

  constructor(reply: StepReply) {
    this.reply = reply;
  }
}

/** Keeps a promise, or an object with a method called `then`, from being awaited on its way. */
type Boxed = [value: unknown];

/** The names of an object's own members, and of those that its classes give it. */
function memberNames(owner: unknown): string[] {
  const names: string[] = [];
  for (let holder = Object(owner); holder; holder = Object.getPrototypeOf(holder)) {
    if (!Array.isArray(holder)) names.push(...Object.getOwnPropertyNames(holder));
  }
  return names;
}

function memberOf(owner: unknown, name: string): unknown {
  const isNothing = owner === undefined || owner === null;
  const found = !isNothing && (name in Object(owner) ? name : findName(name, memberNames(owner)));
  if (found) return (owner as Record<string, unknown>)[found];
  if (isNothing) throw new Refused({ unfit: `${name} cannot be used on ${owner}.` });
  const of = typeof owner === "function" ? owner.name : classNameOf(Object(owner));
  throw new Refused({ missing: name, of });
}

/** A class, or a function that is named and made as one. */
const isConstructor = (callee: Callable, name: string): boolean =>
  Function.prototype.toString.call(callee).startsWith("class ") ||
  (/^\p{Lu}/u.test(name) && callee.prototype !== undefined && makesInstances(callee));

const makesInstances = (callee: Callable): boolean =>
  ![String, Number, Boolean, BigInt].includes(callee as never) &&
  /\bthis\b|\[native code\]/.test(Function.prototype.toString.call(callee));

/** Whether an error arose in the case's own code, and not in the submission's. */
const aroseInCase = ({ stack = "" }: Error): boolean => !stack.includes("program.bundle.");

export class Evaluator {
  readonly variables = new Map<string, unknown>();
  readonly #submission: Submission;
  readonly #request: Request;

  constructor(submission: Submission, request: Request) {
    this.#submission = submission;
    this.#request = request;
  }

  async evaluate(expression: Expression, preferences?: Preferences): Promise<Boxed> {
    switch (expression.kind) {
      case "literal": {
        const { value } = expression;
        return [fromValue(value, preferences ?? preferencesFor("", holdsLargeInt(value)))];
      }
      case "name":
        return [this.#lookUp(expression.name)];
      case "field":
        return [memberOf((await this.evaluate(expression.target))[0], expression.name)];
      case "list": {
        const items: unknown[] = [];
        for (const item of expression.items)
          items.push(...(await this.evaluate(item, preferences)));
        return [items];
      }
      case "call":
        return this.#call(expression);
      case "code":
        return settled(this.#runCode(expression.text));
    }
  }

  #lookUp(name: string): unknown {
    if (this.variables.has(name)) return this.variables.get(name);
    const found = this.#submission.find(name);
    if (found !== undefined) return found;
    if (this.#request.mayBeBuiltIn.includes(name) && name in globalThis) {
      return Reflect.get(globalThis, name);
    }
    throw new Refused({ missing: name });
  }

  async #call({ target, name, args }: Call): Promise<Boxed> {
    const [owner] = target ? await this.evaluate(target) : [];
    const callee = (target ? memberOf(owner, name) : this.#lookUp(name)) as Callable;
    if (typeof callee !== "function") {
      throw new Refused({ unfit: `${name} is not a function, so it cannot be called.` });
    }
    const [, types = []] =
      this.#request.parameterTypes.find(([key]) => key === callNameKey(name)) ?? [];
    const hasLargeInt = args.some((arg) => arg.kind === "literal" && holdsLargeInt(arg.value));
    const values: unknown[] = [];
    for (const [index, arg] of args.entries()) {
      values.push(...(await this.evaluate(arg, preferencesFor(types[index] ?? "", hasLargeInt))));
    }
    if (isConstructor(callee, name)) return [Reflect.construct(callee, values)];
    try {
      return await settled(Reflect.apply(callee, owner, values));
    } catch (error) {
      // JavaScript lets too few arguments pass, and what follows is not the exception meant.
      if (!(error instanceof TypeError) || callee.length <= args.length) throw error;
      if (!error.message.includes("undefined")) throw error;
      const unfit = `${name} has ${callee.length} parameters, but is called with ${args.length}.`;
      throw new Refused({ unfit });
    }
  }

  #runCode(text: string): unknown {
    const isBuiltIn = (name: string): boolean =>
      name === "eval" || (name in globalThis && this.#submission.find(name) === undefined);
    const scope = new Proxy(Object.create(null), {
      has: (_, name: string) => this.variables.has(name) || !isBuiltIn(name),
      get: (_, name) => (typeof name === "string" ? this.#lookUp(name) : undefined),
      set: (_, name: string, value) => Boolean(this.variables.set(name, value)),
    });
    try {
      return new Function("scope", `with (scope) return eval(${JSON.stringify(text)});`)(scope);
    } catch (error) {
      if (!(error instanceof TypeError && aroseInCase(error))) throw error;
      throw new Refused({ unfit: `The case cannot use the submission: ${error.message}.` });
    }
  }
}

const settled = async (result: unknown): Promise<Boxed> => [
  result instanceof Promise ? await result : result,
];
