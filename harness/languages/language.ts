import type { ProgramSource } from "../programs/program.ts";
import type { Verdict } from "../record/schema.ts";
import type { Command } from "../sandbox/runner.ts";

export type SourceFile = ProgramSource["files"][number];

/** A source whose entry is known. */
export type Source = Required<Pick<ProgramSource, "files" | "entry">>;

export interface BuildJob {
  /** Already written into `folder`. */
  source: Source;
  folder: string;
  flags: string[];
  /** Runs a tool in `folder`, confined and limited. Gives its output, or throws CompileError. */
  compile(command: Pick<Command, "argv"> & Partial<Command>): Promise<string>;
}

export interface BuiltProgram {
  folder: string;
  /** What `build` returned. */
  entry: string;
  flags: string[];
}

/** A language as installed on this machine. */
export interface Toolchain {
  /** Changes whenever the toolchain does: cached verdicts depend on it. */
  version: string;
  /** What its compiler and runtime must be able to read. */
  access: string[];
  /** Files and folders of the course's own choosing. Any change to them redoes cached work. */
  watched?: string[];
  /** For a toolchain that cannot build its language's `soundProgram`: a build to probe instead. */
  soundBuild?: { toolchain: Toolchain; source: Source };
  /** What these files ask for and will not get here, each as a note for the instructor. */
  unmetNeeds?(files: SourceFile[]): string[];
  /** Gives the name by which `start` finds the program in the folder. */
  build(job: BuildJob): Promise<string>;
  start(program: BuiltProgram, memoryLimitKiB: number): Pick<Command, "argv"> & Partial<Command>;
  /** Files of the build that each run needs in its working folder. */
  workingFiles?(program: BuiltProgram): string[];
}

/** How a function exercise works in a language. */
export interface DriverRules {
  /** The folder under driver/, where it is not the language's own id. */
  folder?: string;
  /** Whether the submission is written for this driver, rather than being a whole program. */
  fits(source: Source, driver: SourceFile[]): boolean;
  /** Files that let the driver reach the submission, whatever it is called. */
  bridge?(source: Source, driver: SourceFile[]): SourceFile[];
}

/** A case that a program failed, with what may explain it. */
export interface FailedRun {
  verdict: Verdict;
  signal?: NodeJS.Signals;
  stderr: string;
  /** Whether it had printed the right answer when it crashed or ran out of time. */
  printedAnswer: boolean;
  source: Source;
  compilerOutput: string;
}

export interface Language {
  id: string;
  name: string;
  endings: string[];
  /** What the runtime itself may use, on top of a problem's memory limit. */
  memoryAllowanceKiB: number;
  /** Builds under the strictest flags and exits with 0, wherever the toolchain works. */
  soundProgram?: string;
  /** Stands in for `soundProgram` in a course's own language, whose commands may not suit it. */
  likelySoundProgram?: SourceFile;
  /** Matches the source of a file that can be started. */
  entryPattern?: RegExp;
  /** Matches the stderr of a program that failed for want of memory. */
  outOfMemory?: RegExp;
  /** Its first group is the line of stderr that names an uncaught exception. The last match counts. */
  exception?: RegExp;
  /** Matches the stderr of a program in which a thread died of an exception, which leaves the exit status 0. */
  threadCrash?: RegExp;
  driver?: DriverRules;
  /** The likely cause of a failure, as a hint for the student. */
  explain?(run: FailedRun): Promise<string | undefined>;
  /** For a language that a course adds: its settings, on which cached verdicts depend. */
  definition?: unknown;
  /** Throws MissingToolchain. */
  locate(): Promise<Toolchain>;
}

/** The source is at fault. */
export class CompileError extends Error {
  override readonly name = "CompileError";
  readonly output: string;

  constructor(message: string, output = "") {
    super(message);
    this.output = output;
  }
}

export class MissingToolchain extends Error {
  override readonly name = "MissingToolchain";
}
