import { mkdirSync } from "node:fs";
import { basename, dirname } from "node:path";
import { isWithin, removeTree } from "../common/files.ts";
import { LauncherProcess, type LauncherSetup } from "./launcher-process.ts";
import { decodeEnding, type Ending, encodeRequest } from "./launcher-protocol.ts";
import {
  type Command,
  type RunFacts,
  type Runner,
  type RunRequest,
  SandboxFailure,
} from "./runner.ts";
import { FIXED_PATH_LENGTH } from "./work-folder.ts";

export interface KernelFeatures {
  /** Landlock's version; below 1 where there is none. */
  landlock: number;
  namespaces: boolean;
}

type Reply = Ending | { failure: string; errno: number } | { started: true } | KernelFeatures;

/** The launcher could not do a step of a run. */
export class LauncherFailure extends SandboxFailure {
  readonly errno: number;

  constructor(failure: string, errno: number) {
    super(`the sandbox ${failure}`);
    this.errno = errno;
  }
}

/** A socket's path may have 107 bytes, and Python's multiprocessing adds 32 to TMPDIR. */
const PATH_LENGTH_FOR_SOCKETS = 72;

const padTo = (length: number, path: string): string =>
  path + "0".repeat(Math.max(0, length - Buffer.byteLength(path)));

/** Runs programs confined, through a resident launcher, which is started again if it dies. */
export class LauncherRunner implements Runner {
  readonly #setup: LauncherSetup;
  readonly #folder: string;
  readonly #scratch: { oneProcess: string; processes: string };
  #process: LauncherProcess | undefined;
  #terminalRunner: LauncherRunner | undefined;
  features: KernelFeatures | undefined;
  /** Whether the launcher may trace programs. Known after a run. */
  traces = false;

  /** `folder` lies in the work folder. The scratch folders are named after it. */
  constructor(setup: LauncherSetup, folder: string) {
    this.#setup = setup;
    this.#folder = folder;
    this.#scratch = {
      oneProcess: padTo(FIXED_PATH_LENGTH, `${folder}-1`),
      processes: padTo(PATH_LENGTH_FOR_SOCKETS, `${folder}-2`),
    };
  }

  #launcher(): LauncherProcess {
    if (!this.#process || this.#process.ended) {
      for (const scratch of Object.values(this.#scratch)) {
        removeTree(scratch);
        mkdirSync(scratch, { mode: 0o700 });
      }
      this.#process = new LauncherProcess(this.#setup);
    }
    return this.#process;
  }

  /**
   * A built program's path differs from one grading to the next, and would show in a usage message.
   * One that may start processes keeps it, to start itself again.
   */
  #programName({ argv: [path = ""], mayFork }: Command): string {
    return !mayFork && isWithin(dirname(this.#folder), path) ? `./${basename(path)}` : path;
  }

  async run(request: RunRequest): Promise<RunFacts> {
    const { command, dialogue } = request;
    if (request.typing && !this.#setup.terminal) {
      const setup = { ...this.#setup, terminal: true };
      this.#terminalRunner ??= new LauncherRunner(setup, `${this.#folder}-0`);
      return this.#terminalRunner.run(request);
    }
    const launcher = this.#launcher();
    const partner = dialogue?.partner;
    launcher.send(
      encodeRequest(request, {
        scratch: command.mayFork ? this.#scratch.processes : this.#scratch.oneProcess,
        programName: this.#programName(command),
        partnerPid: partner instanceof LauncherRunner ? partner.#launcher().pid : 0,
      }),
    );
    for (;;) {
      const reply = await launcher.receive<Reply>();
      if ("landlock" in reply) {
        this.features = reply;
      } else if ("started" in reply) {
        dialogue?.onStart();
      } else if ("failure" in reply) {
        // The scratch folder may be in any state, and a new launcher gets a new one.
        await launcher.close();
        throw new LauncherFailure(reply.failure, reply.errno);
      } else {
        this.traces = reply.traces;
        return decodeEnding(reply, request, launcher.pid);
      }
    }
  }

  stop(): void {
    this.#process?.send("");
    this.#terminalRunner?.stop();
  }

  async close(): Promise<void> {
    await Promise.all([this.#process?.close(), this.#terminalRunner?.close()]);
  }
}
