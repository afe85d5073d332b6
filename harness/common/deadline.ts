import { createContext, Script } from "node:vm";
import { codeOf } from "./errors.ts";

export class OutOfTime extends Error {}

/** Only a script can be given a time-out, so one that calls the step is made on first use. */
let caller: { script: Script; context: { step?: () => unknown } } | undefined;

/**
 * Runs synchronous code, and stops it after `ms`, even inside a regular expression. Its `finally`
 * blocks do not run then.
 */
export function withinTime<T>(ms: number, step: () => T): T {
  caller ??= { script: new Script("step()"), context: createContext() };
  caller.context.step = step;
  try {
    return caller.script.runInContext(caller.context, { timeout: ms, displayErrors: false });
  } catch (error) {
    throw codeOf(error) === "ERR_SCRIPT_EXECUTION_TIMEOUT" ? new OutOfTime() : error;
  } finally {
    caller.context.step = undefined;
  }
}
