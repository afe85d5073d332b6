import { mkdirSync } from "node:fs";
import { removeTree } from "../common/files.ts";
import { LauncherProcess, type LauncherSetup } from "./launcher-process.ts";
import {
  environmentFor,
  fileLimitBytes,
  joinStderr,
  type RunFacts,
  type Runner,
  type RunRequest,
  SandboxFailure,
  type StopReason,
  stackLimitKiB,
  starvationLimitMs,
} from "./runner.ts";
import { signalName } from "./signals.ts";
import { SYSTEM_DATA, SYSTEM_LIBRARIES, SYSTEM_TOOLS } from "./system-paths.ts";

export interface KernelFeatures {
  /** Landlock's version; below 1 where there is none. */
  landlock: number;
  namespaces: boolean;
}

interface Ending {
  exitCode?: number;
  signal?: number;
  stoppedFor?: StopReason;
  /** Another run of the series follows. */
  matched?: true;
  cpuUs: number;
  wallUs: number;
  memoryKiB: number;
  outputBytes: number;
  stderrBytes: number;
  stderrHead: string;
  stderrTail: string;
}

type Reply = Ending | { failure: string } | { started: true } | KernelFeatures;

/** The letters are those of native/request.c. */
function encode(
  { command, limits, input, folder, dialogue, series = [] }: RunRequest,
  scratch: string,
  partner: number,
): string[] {
  const workingFolder = folder ?? scratch;
  const numbers = {
    C: limits.cpuMs,
    I: limits.idleMs,
    W: starvationLimitMs(limits),
    M: limits.memoryKiB,
    S: stackLimitKiB(command),
    O: limits.outputBytes,
    F: fileLimitBytes(limits),
    D: limits.diskBytes,
    P: command.mayFork ? 1 : 0,
    X: folder ? 0 : 1,
    T: partner,
  };
  const fields = [
    ...command.argv.map((argument) => `a${argument}`),
    ...Object.entries(environmentFor(command, workingFolder)).map(
      ([name, value]) => `e${name}=${value}`,
    ),
    ...SYSTEM_DATA.map((path) => `r${path}`),
    ...[...SYSTEM_LIBRARIES, ...(command.mayFork ? SYSTEM_TOOLS : []), ...command.access].map(
      (path) => `x${path}`,
    ),
    ...Object.entries(numbers).map(([letter, value]) => `${letter}${Math.ceil(value)}`),
    `d${workingFolder}`,
    ...(input ? [`i${input}`] : []),
    ...series.flatMap(({ ifPrinted, nextInput }) => [`n${ifPrinted}`, `n${nextInput}`]),
    ...(dialogue ? [`o${dialogue.outputPipe}`] : []),
  ];
  if (fields.some((field) => field.includes("\0")))
    throw new SandboxFailure("a command holds a NUL character");
  return fields;
}

function decode(ending: Ending, launcherPid: number): RunFacts {
  const { stderrHead, stderrTail, stderrBytes } = ending;
  return {
    exitCode: ending.exitCode,
    signal: ending.signal === undefined ? undefined : signalName(ending.signal),
    stoppedFor: ending.stoppedFor,
    cpuMs: Math.round(ending.cpuUs / 1000),
    wallMs: Math.round(ending.wallUs / 1000),
    memoryKiB: ending.memoryKiB,
    outputPath: `/proc/${launcherPid}/fd/1`,
    outputBytes: ending.outputBytes,
    stderr: stderrBytes
      ? joinStderr(Buffer.from(stderrHead, "hex"), Buffer.from(stderrTail, "hex"), stderrBytes)
      : "",
  };
}

/** Runs programs confined, through a resident launcher, which is started again if it dies. */
export class LauncherRunner implements Runner {
  readonly #setup: LauncherSetup;
  readonly #scratch: string;
  #process: LauncherProcess | undefined;
  features: KernelFeatures | undefined;

  constructor(setup: LauncherSetup, scratch: string) {
    this.#setup = setup;
    this.#scratch = scratch;
  }

  #launcher(): LauncherProcess {
    if (!this.#process || this.#process.ended) {
      removeTree(this.#scratch);
      mkdirSync(this.#scratch, { mode: 0o700 });
      this.#process = new LauncherProcess(this.#setup);
    }
    return this.#process;
  }

  async run(request: RunRequest): Promise<RunFacts> {
    const launcher = this.#launcher();
    const partner = request.dialogue?.partner;
    launcher.send(
      encode(
        request,
        this.#scratch,
        partner instanceof LauncherRunner ? partner.#launcher().pid : 0,
      ),
    );
    const earlier: RunFacts[] = [];
    for (;;) {
      const reply = await launcher.receive<Reply>();
      if ("cpuUs" in reply && !reply.matched) return { ...decode(reply, launcher.pid), earlier };
      if ("cpuUs" in reply) earlier.push(decode(reply, launcher.pid));
      else if ("landlock" in reply) this.features = reply;
      else if ("started" in reply) request.dialogue?.onStart();
      else {
        // The scratch folder may be in any state, and a new launcher gets a new one.
        await launcher.close();
        throw new SandboxFailure(`the sandbox ${reply.failure}`);
      }
    }
  }

  stop(): void {
    this.#process?.send([]);
  }

  async close(): Promise<void> {
    await this.#process?.close();
  }
}
