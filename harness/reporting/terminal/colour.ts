import chalk, { Chalk, type ChalkInstance } from "chalk";
import type { Verdict } from "../../record/schema.ts";

// chalk knows about pipes and FORCE_COLOR, but not about NO_COLOR.
export const colour: ChalkInstance = process.env.NO_COLOR ? new Chalk({ level: 0 }) : chalk;

export const verdictColours: Record<Verdict, ChalkInstance> = {
  AC: colour.green,
  WA: colour.red,
  TLE: colour.yellow,
  MLE: colour.yellow,
  OLE: colour.yellow,
  RE: colour.magenta,
  CE: colour.blue,
  JE: colour.cyan.bold,
  MISSING: colour.dim,
  SKIPPED: colour.dim,
};
