// Sends a script into a run, and reads what the caller replied: see languages/calls/protocol.ts.
import { readFileSync } from "node:fs";
import { z } from "zod";
import type { Value } from "../../../course/calls/value.ts";
import {
  DEEPEST_VALUE,
  type LoadReply,
  REPLY_FILE,
  REQUEST_FILE,
  type StepReply,
} from "../../../languages/calls/protocol.ts";
import type { RunFacts, Runner, RunRequest } from "../../../sandbox/runner.ts";

export interface Replies {
  /** Left out if the program ended before it was loaded. */
  load?: LoadReply | undefined;
  steps: StepReply[];
  /** They passed the limit, and so none was read. */
  areTooLarge?: boolean;
}

/** Each level of a value is at most this many levels of JSON. */
const DEEPEST_JSON = 3 * (DEEPEST_VALUE + 2);
const FLOAT = /^(-?\d+\.?\d*(e[+-]?\d+)?|nan|-?inf)$/i;

/** By hand, since a schema would take far too long over a list of a million numbers. */
function isValue(data: unknown, depth = 0): data is Value {
  if (typeof data === "number") return Number.isSafeInteger(data);
  if (typeof data !== "object" || data === null) return data !== undefined;
  if (depth > DEEPEST_JSON) return false;
  if (Array.isArray(data)) return data.every((item) => isValue(item, depth + 1));
  const isList = (list: unknown): list is Value[] =>
    Array.isArray(list) && isValue(list, depth + 1);
  const arePairs = (list: unknown): boolean =>
    isList(list) && list.every((pair) => Array.isArray(pair) && pair.length === 2);
  const { int, float, tuple, set, map, object, fields, opaque } = data as Record<string, unknown>;
  const keyCount = Object.keys(data).length;
  if (typeof object === "string") return keyCount === 2 && arePairs(fields);
  if (keyCount !== 1) return false;
  if (typeof int === "string") return /^-?\d+$/.test(int);
  if (typeof float === "string") return FLOAT.test(float);
  return typeof opaque === "string" || isList(tuple ?? set) || arePairs(map);
}

const value = z.custom<Value>((data) => isValue(data));
const threw = z.object({
  threw: z.object({ names: z.array(z.string()), message: z.string(), trace: z.string() }),
});
const passedOver = z.object({ file: z.string(), line: z.number(), why: z.string() });
const loadReply = z.union([
  z.object({ ready: z.literal(true), passedOver: z.array(passedOver).optional() }),
  threw,
]);
const stepReply = z.union([
  z.object({ returned: value, inPlace: value.optional(), shownAs: z.string().optional() }),
  threw,
  z.object({ missing: z.string(), of: z.string().optional() }),
  z.object({ unfit: z.string() }),
]);

/** A last line without its end was cut short by the end of the process. */
export function parseReplies(text: string): Replies {
  const [load, ...steps] = text.split("\n").slice(0, -1);
  try {
    return {
      load: load === undefined ? undefined : loadReply.parse(JSON.parse(load)),
      steps: steps.map((line) => stepReply.parse(JSON.parse(line))),
    };
  } catch {
    throw new Error(`${REPLY_FILE} cannot be read. The program may have written to it`);
  }
}

/** Runs `request` with the script at `requestPath`. Replies may take up to `replyBytes`. */
export async function runForReplies(
  runner: Runner,
  request: RunRequest,
  requestPath: string,
  replyBytes: number,
): Promise<{ facts: RunFacts; replies: Replies }> {
  const { files = [], collect = [], limits } = request;
  const outputBytes = Math.max(limits.outputBytes, replyBytes);
  const facts = await runner.run({
    ...request,
    files: [...files, { name: REQUEST_FILE, path: requestPath }],
    collect: [...collect, REPLY_FILE],
    limits: { ...limits, outputBytes, diskBytes: Math.max(limits.diskBytes, 2 * replyBytes) },
  });
  const file = facts.written?.at(-1);
  if (file && "path" in file)
    return { facts, replies: parseReplies(readFileSync(file.path, "utf8")) };
  return { facts, replies: { steps: [], areTooLarge: file?.fault === "too-large" } };
}
