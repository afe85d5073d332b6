import type { Caller } from "./caller.ts";

/** By the language's id. Each is loaded when first needed. */
export const CALLERS: Record<string, () => Promise<Caller>> = {
  typescript: async () => (await import("../node/calls/node-caller.ts")).nodeCaller,
  javascript: async () => (await import("../node/calls/node-caller.ts")).nodeCaller,
  python: async () => (await import("../python/calls/python-caller.ts")).pythonCaller,
};
