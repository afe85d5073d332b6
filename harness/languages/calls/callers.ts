import type { Caller } from "./caller.ts";

/** By the language's id. Each is loaded when first needed. */
export const CALLERS: Record<string, () => Promise<Caller>> = {};
