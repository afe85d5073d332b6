import type { Fault } from "../common/errors.ts";
import type { ProgramSource } from "../programs/program.ts";
import type { CauseKind } from "../record/cause-kinds.ts";
import type { Place } from "../record/causes.ts";
import type { Verdict } from "../record/schema.ts";
import type { Command } from "../sandbox/runner.ts";

export type SourceFile = ProgramSource["files"][number];
export type DataFile = NonNullable<ProgramSource["dataFiles"]>[number];

/** A source whose entry is known. */
export interface Source {
  files: SourceFile[];
  entry: string;
  /** Present where a submission has been joined to a driver. */
  driver?: {
    /** The names of the driver's own files. */
    files: string[];
    /** What the driver needs and the submission does not define. */
    missing: string[];
  };
}

export interface BuildJob {
  /** Already written into `folder`. */
  source: Source;
  /** Written beside it. */
  dataFiles: DataFile[];
  folder: string;
  flags: string[];
  /** Runs a tool in `folder`, confined and limited. Gives its output, or throws CompileError. */
  compile(command: Pick<Command, "argv"> & Partial<Command>): Promise<string>;
  /** Sets the warnings that the student sees. By default, all that the last tool printed. */
  warn?(text: string): void;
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
  soundBuild?: { toolchain: Toolchain; source: Source | undefined };
  /** What a program asks for and will not get here, each as a note for the instructor. */
  unmetNeeds?(source: Source, dataFiles: DataFile[]): string[];
  /** Gives the name by which `start` finds the program in the folder. */
  build(job: BuildJob): Promise<string>;
  start(program: BuiltProgram, memoryLimitKiB: number): Pick<Command, "argv"> & Partial<Command>;
  /** Files of the build that each run needs in its working folder. */
  workingFiles?(program: BuiltProgram): string[];
}

/** How a submission's definitions compare with what a driver needs. */
export interface DriverFit {
  /** The submission's definitions that the driver uses. */
  supplied: string[];
  missing: string[];
  /** It was plainly written for the driver, even if it could also run as a whole program. */
  isCertain: boolean;
}

/** A submission's files, made ready for a driver. */
export interface AdaptedFiles {
  files: SourceFile[];
  /** Where code that would have got in the driver's way was left out, as "line 3 of sum.py". */
  leftOut?: string[];
}

/** How a function exercise works in a language. */
export interface DriverRules {
  /** A folder under driver/ that serves the language too, beside the one named after its id. */
  folder?: string;
  /** Why the driver can never run a submission's code, if that is so. */
  fault(driver: SourceFile[]): Pick<Fault, "cause" | "remedy"> | undefined;
  fit(files: SourceFile[], driver: SourceFile[]): DriverFit;
  /** Lets the driver reach the submission under any file name, and disarms a left-over main. */
  adapt(source: Source, driver: SourceFile[]): AdaptedFiles;
}

/** A case that a program failed, with what may explain it. */
export interface FailedRun {
  verdict: Verdict;
  signal?: NodeJS.Signals;
  stderr: string;
  /** Whether it had printed the right answer when it crashed or ran out of time. */
  printedAnswer: boolean;
  /** It got its input a line at a time, as from a terminal, and not all at once. */
  inputWasTyped?: boolean;
  source: Source;
  compilerOutput: string;
}

/** The likely cause of a failure. */
export interface Explanation {
  kind: CauseKind;
  /** For the student. It may hold values. */
  hint: string;
  /** In the source as it was built. */
  place?: Place | undefined;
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
  /** Matches the stderr of a program that failed for want of memory. */
  outOfMemory?: RegExp;
  /** In its last match in stderr, the first group names an uncaught exception. */
  exception?: RegExp;
  /** Matches the stderr of a program whose thread died of an exception: it still exits with 0. */
  threadCrash?: RegExp;
  driver?: DriverRules;
  explain?(run: FailedRun): Promise<Explanation | undefined>;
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
