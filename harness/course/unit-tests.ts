import { z } from "zod";
import type { Refuse } from "./case-list/paths.ts";

export const unitTestsSchema = z.unknown().transform(() => ({}));

/** A problem's `unitTests`. */
export interface UnitTests {
  /** Every file of the problem that the tests take. None of them is a case or a tool. */
  paths: string[];
}

export function readUnitTests(
  _written: z.output<typeof unitTestsSchema>,
  _place: { folder: string; encoding: string | undefined },
  _refuse: Refuse,
): UnitTests {
  return { paths: [] };
}
