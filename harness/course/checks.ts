import { z } from "zod";
import type { Refuse } from "./case-list/paths.ts";

export const checksSchema = z.never();

interface CheckCase {
  /** That of its case: check/<name>. */
  name: string;
  sample: boolean;
  points?: number;
  required?: boolean;
  hint?: string;
  /** Every file of the problem that it takes. None of them is a case or a tool. */
  paths: string[];
}

export type Check = CheckCase & { type: "memory" };

export function readChecks(
  _written: z.output<typeof checksSchema>,
  _place: { folder: string; encoding: string | undefined },
  _refuse: Refuse,
): Check[] {
  return [];
}
