import { mkdirSync } from "node:fs";
import { removeTree } from "../common/files.ts";
import { LauncherProcess, type LauncherSetup } from "./launcher-process.ts";
import { decodeEnding, type Ending, encodeRequest } from "./launcher-protocol.ts";
import { type RunFacts, type Runner, type RunRequest, SandboxFailure } from "./runner.ts";

export interface KernelFeatures {
  /** Landlock's version; below 1 where there is none. */
  landlock: number;
  namespaces: boolean;
}

type Reply = Ending | { failure: string } | { started: true } | KernelFeatures;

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
    const partnerPid = partner instanceof LauncherRunner ? partner.#launcher().pid : 0;
    launcher.send(encodeRequest(request, this.#scratch, partnerPid));
    for (;;) {
      const reply = await launcher.receive<Reply>();
      if ("cpuUs" in reply) return decodeEnding(reply, request, launcher.pid);
      if ("landlock" in reply) this.features = reply;
      else if ("started" in reply) request.dialogue?.onStart();
      else {
        // The scratch folder may be in any state, and a new launcher gets a new one.
        await launcher.close();
        throw new SandboxFailure(`the sandbox ${reply.failure}`);
      }
    }
  }

  stop(): void {
    this.#process?.send("");
  }

  async close(): Promise<void> {
    await this.#process?.close();
  }
}
