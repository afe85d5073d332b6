import { MIB } from "../common/units.ts";
import {
  checkFileNames,
  environmentFor,
  fileLimitBytes,
  joinStderr,
  type Refusal,
  type RunFacts,
  type RunRequest,
  SandboxFailure,
  type StopReason,
  stackLimitKiB,
  starvationLimitMs,
  type WrittenFile,
} from "./runner.ts";
import { signalName } from "./signals.ts";
import { SYSTEM_DATA, SYSTEM_LIBRARIES, SYSTEM_TOOLS } from "./system-paths.ts";
import type { TerminalFacts } from "./terminal.ts";

// These mirror native/launcher.h.
const MAX_LIST = 2048;
const MAX_REQUEST_BYTES = 2 * MIB;
const FILE_FAULTS: Record<number, WrittenFile> = {
  [-2]: { fault: "missing" },
  [-3]: { fault: "not-plain" },
  [-4]: { fault: "too-large" },
};
/** In the order of their bits. */
const REFUSALS: Refusal[] = [
  "process",
  "program",
  "network",
  "file",
  "signal",
  "session",
  "link",
  "more-processes",
  "more-threads",
];

/** What the runner adds to a request. */
export interface RunSetting {
  scratch: string;
  /** The program's argv[0]. */
  programName: string;
  /** The launcher of an interactive run's other side, or 0. */
  partnerPid: number;
}

/** The launcher's reply when a run is over. */
export interface Ending {
  exitCode?: number;
  signal?: number;
  stoppedFor?: StopReason;
  cpuUs: number;
  wallUs: number;
  memoryKiB: number;
  outputBytes: number;
  /** One bit for each of REFUSALS. */
  refusals: number;
  traces: boolean;
  stderrBytes: number;
  /** In hexadecimal, as is the tail. */
  stderrHead: string;
  stderrTail: string;
  terminal?: TerminalFacts;
  /** A descriptor of the launcher's, or -1. */
  stderrCopy: number;
  /** Descriptors of the launcher's, or keys of FILE_FAULTS. */
  written: number[];
}

type FieldValue = string[] | string | number | boolean | undefined;

function encodeField(name: string, value: FieldValue): string {
  if (value === undefined) return "";
  if (Array.isArray(value)) {
    if (value.length > MAX_LIST) {
      throw new SandboxFailure(`a run can have at most ${MAX_LIST} arguments or files`);
    }
    return value.map((item) => encodeField(name, item)).join("");
  }
  if (typeof value !== "string") return `${name}=${Math.ceil(Number(value))}\0`;
  if (value.includes("\0")) throw new SandboxFailure("a command holds a NUL character");
  return `${name}=${value}\0`;
}

/** The fields are the members of `struct request` in native/launcher.h. */
export function encodeRequest(request: RunRequest, setting: RunSetting): string {
  checkFileNames(request);
  const { command, limits, files = [] } = request;
  const folder = request.folder ?? setting.scratch;
  const fields: Record<string, FieldValue> = {
    executable: command.argv[0],
    argv: [setting.programName, ...command.argv.slice(1)],
    env: Object.entries(environmentFor(command, folder)).map((pair) => pair.join("=")),
    readable: SYSTEM_DATA,
    runnable: [...SYSTEM_LIBRARIES, ...(command.mayFork ? SYSTEM_TOOLS : []), ...command.access],
    folder,
    wipe_folder: !request.folder,
    file_names: files.map(({ name }) => name),
    file_sources: files.map(({ path }) => path),
    collect: request.collect,
    input: request.input,
    output_pipe: request.dialogue?.outputPipe,
    keep_stderr: request.keepStderr,
    cpu_ms: limits.cpuMs,
    idle_ms: limits.idleMs,
    wall_ms: starvationLimitMs(limits),
    memory_kib: limits.memoryKiB,
    stack_kib: stackLimitKiB(command),
    output_bytes: limits.outputBytes,
    file_bytes: fileLimitBytes(limits),
    disk_bytes: limits.diskBytes,
    step_file: request.steps && `${folder}/${request.steps.file}`,
    step_cpu_ms: request.steps?.cpuMs,
    step_idle_ms: request.steps?.idleMs,
    step_output_bytes: request.steps?.outputBytes,
    start_up_cpu_ms: request.steps?.startUpCpuMs,
    may_fork: command.mayFork,
    partner: setting.partnerPid,
    by_words: request.typing?.byWords,
    max_portions: request.typing?.maxPortions,
    enter_at: request.typing?.enterAt ?? -1,
  };
  const encoded = Object.entries(fields)
    .map(([name, value]) => encodeField(name, value))
    .join("");
  if (Buffer.byteLength(encoded) > MAX_REQUEST_BYTES / 2) {
    throw new SandboxFailure("a run's arguments and file names take more than 1 MiB");
  }
  return encoded;
}

export function decodeEnding(ending: Ending, request: RunRequest, launcherPid: number): RunFacts {
  const pathOf = (descriptor: number): string => `/proc/${launcherPid}/fd/${descriptor}`;
  const head = Buffer.from(ending.stderrHead, "hex");
  const tail = Buffer.from(ending.stderrTail, "hex");
  const written = ending.written.map((code) => FILE_FAULTS[code] ?? { path: pathOf(code) });
  return {
    exitCode: ending.exitCode,
    signal: ending.signal === undefined ? undefined : signalName(ending.signal),
    stoppedFor: ending.stoppedFor,
    cpuMs: Math.round(ending.cpuUs / 1000),
    wallMs: Math.round(ending.wallUs / 1000),
    memoryKiB: ending.memoryKiB,
    outputPath: pathOf(1),
    outputBytes: ending.outputBytes,
    refused: REFUSALS.filter((_, bit) => ending.refusals & (1 << bit)),
    terminal: ending.terminal,
    stderr: joinStderr(head, tail, ending.stderrBytes),
    stderrPath: request.keepStderr ? pathOf(ending.stderrCopy) : undefined,
    written: request.collect && written,
  };
}
