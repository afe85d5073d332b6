import type { z } from "zod";
import { latePenalty } from "./quantities.ts";

/** The keys of course.yaml that say what is due when. */
export const termKeys = {
  latePenalty: latePenalty.optional(),
};

export type TermSettings = z.output<z.ZodObject<typeof termKeys>>;
