import { literal } from "./calls.ts";
import type { GeneratedCase } from "./generated-case.ts";

export const isWholeCase = (made: unknown): made is GeneratedCase =>
  typeof made === "object" && made !== null && made.constructor === Object;

/** `this[key]` is the value as it was before a Buffer's own toJSON. */
function bytesAsBase64(this: Record<string, unknown>, key: string, value: unknown): unknown {
  const original = this[key];
  if (!(original instanceof Uint8Array)) return value;
  return { base64: Buffer.from(original).toString("base64") };
}

function withReturnsAsCode<Part>(part: Part): Part {
  if (!isWholeCase(part) || part.returns === undefined) return part;
  return { ...part, returns: literal(part.returns) };
}

/** A generated case as the judge has one of cases.yaml once it has read it. */
export function caseAsJson(made: GeneratedCase): string {
  const steps = Array.isArray(made.steps) ? made.steps.map(withReturnsAsCode) : made.steps;
  return JSON.stringify({ ...withReturnsAsCode(made), steps }, bytesAsBase64);
}
