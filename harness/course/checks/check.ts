import type { Content, NamedFile } from "../listed-case.ts";

/** A comprehension is a `for`, and a `do` is a `while`. A `goto` counts if it jumps back. */
export type LoopKind = "for" | "while" | "goto";

export interface Forbidden {
  calls: string[];
  imports: string[];
  loops: LoopKind[];
  globals: boolean;
  recursion: boolean;
}

export interface Required {
  /** True for any function, or else the functions that must be recursive. */
  recursion: boolean | string[];
  loop: boolean;
  functions: string[];
  classes: string[];
}

export interface SourceRules {
  forbid: Forbidden;
  require: Required;
}

export interface LintCommand<File> {
  /** With its placeholder {sources} still in it. */
  words: string[];
  /** The instructor's scripts and settings. They lie beside the student's source. */
  files: NamedFile<File>[];
  /** The course's node_modules, nearest first. A machine may have any of them, or none. */
  moduleFolders: string[];
}

export interface CheckCase {
  /** That of its case: check/<name>. */
  name: string;
  /** Always false, since a check takes its points as a hidden case does. Reports show it to all. */
  sample: boolean;
  points?: number;
  required?: boolean;
  hint?: string;
  /** The ids of the languages that it is meant for. Programs in any other pass it. */
  languages?: string[];
}

/** What a check asks of a program. */
export type Demand<File> =
  | { type: "memory" }
  | { type: "rules"; rules: SourceRules }
  | { type: "typecheck" }
  | { type: "command"; command: LintCommand<File> };

export type Check = CheckCase &
  Demand<Content> & {
    /** Every file of the problem that it takes. None of them is a case or a tool. */
    paths: string[];
  };
