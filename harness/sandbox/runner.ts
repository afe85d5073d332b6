import { MIB } from "../common/units.ts";
import type { TerminalFacts, Typing } from "./terminal.ts";

const WORST_SLOWDOWN = 50;
const STARVATION_GRACE_MS = 60_000;
const DEFAULT_STACK_KIB = (64 * MIB) / 1024;

/** Where a run is stopped. The caller decides what verdict it has earned by then. */
export interface RunLimits {
  cpuMs: number;
  /** Time spent asleep or blocked. Waiting for a core does not count. */
  idleMs: number;
  memoryKiB: number;
  outputBytes: number;
  /** In the working folder. */
  diskBytes: number;
}

/** How to start a program, and what it needs of the machine beside the system's libraries. */
export interface Command {
  /** argv[0] is a path. */
  argv: string[];
  /** The whole environment, with HOME and TMPDIR added. Nothing is inherited. */
  env: Record<string, string>;
  /** Files and folders that it may read and execute. */
  access: string[];
  stackKiB?: number;
  /** It may start processes, run the system's tools, and use named pipes and local sockets. */
  mayFork?: boolean;
}

/**
 * Limits for each step of a run that takes many, as a run of unit tests does. A new step begins
 * whenever `file` grows. The run's own limits still hold for the whole.
 */
export interface StepLimits extends Pick<RunLimits, "cpuMs" | "idleMs" | "outputBytes"> {
  /** A name in the working folder. */
  file: string;
  /** More CPU time for any step in which the file does not end with a line feed, as at first. */
  startUpCpuMs: number;
}

export interface RunRequest {
  command: Command;
  limits: RunLimits;
  steps?: StepLimits;
  /** Standard input. Empty by default. */
  input?: string;
  /** A working folder that is kept afterwards. By default a scratch folder, which is emptied. */
  folder?: string;
  /** Copied into the working folder first, where the program may change them. Names use "/". */
  files?: { name: string; path: string }[];
  /** Files to take from the working folder after the run: see `RunFacts.written`. */
  collect?: string[];
  /** Keeps all of standard error, up to the output limit: see `RunFacts.stderrPath`. */
  keepStderr?: boolean;
  /** Types the input as the program asks for it: see `RunFacts.terminal`. */
  typing?: Typing;
  /** For an interactive run, where `input` is a named pipe too. */
  dialogue?: { outputPipe: string; partner: Runner; onStart: () => void };
}

export type StopReason =
  "cpu" | "idle" | "wall" | "memory" | "output" | "disk" | "processes" | "request";

/**
 * Something that a program asked for and the sandbox refused: to start a process or another
 * program, to use the network, to write a file outside its folder, to signal an outside process,
 * to start a session, to make a link, or to pass the limit on processes or threads.
 */
export type Refusal =
  | "process"
  | "program"
  | "network"
  | "file"
  | "signal"
  | "session"
  | "link"
  | "more-processes"
  | "more-threads";

/** A file that a program was to write. `path` is readable until the runner's next run. */
export type WrittenFile = { path: string } | { fault: "missing" | "not-plain" | "too-large" };

export interface RunFacts {
  exitCode?: number;
  signal?: NodeJS.Signals;
  stoppedFor?: StopReason;
  cpuMs: number;
  wallMs: number;
  memoryKiB: number;
  /** Readable until this runner's next run. */
  outputPath: string;
  outputBytes: number;
  /** Its start and its end. */
  stderr: string;
  /** The program may have carried on, and come to no harm. */
  refused?: Refusal[];
  /** With `typing`. */
  terminal?: TerminalFacts;
  /** With `keepStderr`. Readable until this runner's next run. */
  stderrPath?: string;
  /** One for each name in `collect`, in its order. */
  written?: WrittenFile[];
}

/** Runs one program at a time. */
export interface Runner {
  /** Rejects with SandboxFailure when the fault is not the program's. */
  run(request: RunRequest): Promise<RunFacts>;
  stop(): void;
  close(): Promise<void>;
}

export class SandboxFailure extends Error {
  override readonly name = "SandboxFailure";
}

/** Refuses a name that could lead out of the working folder. */
export function checkFileNames({ files = [], collect = [] }: RunRequest): void {
  for (const name of [...files.map((file) => file.name), ...collect]) {
    if (name.split("/").some((part) => part === "" || part === "." || part === "..")) {
      throw new SandboxFailure(`${JSON.stringify(name)} is not a name inside the working folder`);
    }
  }
}

/** The end for a run that always wants a core and hardly gets one. */
export const starvationLimitMs = ({ cpuMs, idleMs }: RunLimits): number =>
  WORST_SLOWDOWN * cpuMs + idleMs + STARVATION_GRACE_MS;

/** One limit covers the output and each file. Output can pass its own limit, visibly. */
export const fileLimitBytes = ({ outputBytes, diskBytes }: RunLimits): number =>
  Math.max(outputBytes + 1, diskBytes / 2);

export const stackLimitKiB = ({ stackKiB }: Command): number => stackKiB ?? DEFAULT_STACK_KIB;

export const environmentFor = ({ env }: Command, folder: string): Record<string, string> => ({
  HOME: folder,
  TMPDIR: folder,
  LANG: "C.UTF-8",
  ...env,
});

export function joinStderr(head: Buffer, tail: Buffer, totalBytes: number): string {
  const leftOut = totalBytes - head.length - tail.length;
  return leftOut > 0
    ? `${head}\n[${leftOut} bytes left out]\n${tail}`
    : Buffer.concat([head, tail]).toString();
}
