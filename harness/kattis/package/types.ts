import type { CaseFiles, Problem } from "../../course/course.ts";
import type { ScoreGroup } from "../../course/score-tree.ts";
import type { ProgramSource, SourceEndings } from "../../programs/program.ts";

/** What every part of a package is read with. */
export interface PackageContext {
  folder: string;
  endings: SourceEndings;
  warnings: string[];
  /** Replaces each {{name}} with its constant. */
  fillConstants(text: string): string;
}

export type KattisVerdict = "AC" | "WA" | "TLE" | "RTE";

/** One demand on an example submission, from its folder's name or from submissions.yaml. */
export interface Expectation {
  /** A glob over cases and groups. Left out, all cases. */
  cases?: string;
  permitted?: KattisVerdict[];
  required?: KattisVerdict[];
  score?: [number, number];
  message?: string;
  /** Accepted as a whole, with less than the full score. */
  partial?: boolean;
  /** Which way it bounds the time limit. */
  bound?: "lower" | "upper";
}

/** A program of the package, or why it cannot be run here. */
export type PackageProgram = { source: ProgramSource } | { skipped: string };

export type ExampleSubmission = PackageProgram & {
  /** Its path under submissions/. */
  name: string;
  expectations: Expectation[];
};

export interface Timing {
  givenMs?: number;
  resolutionMs: number;
  /** The limit is at least this many times the slowest submission that must finish. */
  lowerMargin: number;
  /** A submission that must time out takes at least this many times the limit. */
  upperMargin: number;
}

/** An output that the output validator must accept, or must reject. */
export interface OutputExample {
  files: CaseFiles;
  output: string;
  valid: boolean;
}

/** What a package holds beyond a plain problem. Only its time limit and `verify` need it. */
export interface KattisDetails {
  version: "legacy" | "2025-09";
  timing: Timing;
  /** Left out for a pass-fail problem. */
  scoring?: ScoreGroup;
  submissions: ExampleSubmission[];
  /** Some input validator cannot be run here. */
  skipsValidators: boolean;
  invalidInputs: CaseFiles[];
  outputExamples: OutputExample[];
}

export interface KattisPackage {
  problem: Problem;
  details: KattisDetails;
}
