import type { Caller } from "./caller.ts";

/** By the language's id. Each is loaded when first needed. */
export const CALLERS: Record<string, () => Promise<Caller>> = {
  typescript: async () => (await import("../node/calls/node-caller.ts")).nodeCaller,
  javascript: async () => (await import("../node/calls/node-caller.ts")).nodeCaller,
  python: async () => (await import("../python/calls/python-caller.ts")).pythonCaller,
  java: async () => (await import("../java/calls/java-caller.ts")).javaCaller,
  cpp: async () => (await import("../c/calls/c-caller.ts")).cppCaller,
  c: async () => (await import("../c/calls/c-caller.ts")).cCaller,
};
