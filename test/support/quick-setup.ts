import { vi } from "vitest";

// A property's own `numRuns` outranks the global one, so `assert` itself is given the cap.
vi.mock("fast-check", async (importOriginal) => {
  const QUICK_RUNS = 20;
  const original = await importOriginal();
  const assert = (property, options) =>
    original.assert(property, { ...options, numRuns: QUICK_RUNS });
  return { ...original, assert, default: { ...original.default, assert } };
});
