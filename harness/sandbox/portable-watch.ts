import { fstatSync } from "node:fs";
import { execa } from "execa";
import { type RunFacts, type RunLimits, type StopReason, starvationLimitMs } from "./runner.ts";

const TICK_MS = 50;

interface Sample {
  memoryKiB: number;
  cpuMs: number;
  busy: boolean;
}

/** `ps` is the one way to see another process that Linux and macOS share. */
async function sampleGroup(group: number): Promise<Sample> {
  const { stdout = "" } = await execa("ps", ["-A", "-o", "pgid=,pid=,rss=,state=,time="], { reject: false });
  const sample = { memoryKiB: 0, cpuMs: 0, busy: false };
  for (const line of stdout.split("\n")) {
    const [pgid, pid, rss, state = "", time = ""] = line.trim().split(/\s+/);
    if (Number(pgid) !== group || Number(pid) === group) continue;
    sample.memoryKiB += Number(rss);
    sample.cpuMs += 1000 * time.split(":").reduce((seconds, part) => seconds * 60 + Number(part), 0);
    sample.busy ||= /^[RDU]/.test(state);
  }
  return sample;
}

/** Follows the process group of an unconfined run, and ends it at a limit. */
export class PortableWatch {
  readonly #group: number;
  readonly #limits: RunLimits;
  readonly #output: number;
  readonly #startedAt = performance.now();
  readonly #seen: Pick<RunFacts, "stoppedFor" | "cpuMs" | "memoryKiB"> = { cpuMs: 0, memoryKiB: 0 };
  #sampledAt = this.#startedAt;
  #idleMs = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(group: number, limits: RunLimits, output: number) {
    this.#group = group;
    this.#limits = limits;
    this.#output = output;
    this.#timer = setTimeout(() => this.#tick(), TICK_MS);
  }

  async #tick(): Promise<void> {
    const sample = await sampleGroup(this.#group);
    if (!this.#timer) return;
    const now = performance.now();
    if (!sample.busy) this.#idleMs += now - this.#sampledAt;
    this.#sampledAt = now;
    this.#seen.cpuMs = Math.max(this.#seen.cpuMs, sample.cpuMs);
    this.#seen.memoryKiB = Math.max(this.#seen.memoryKiB, sample.memoryKiB);
    const reason = this.#passedLimit(now - this.#startedAt);
    if (reason) this.stop(reason);
    else this.#timer.refresh();
  }

  #passedLimit(wallMs: number): StopReason | undefined {
    const limits = this.#limits;
    if (this.#seen.memoryKiB > limits.memoryKiB) return "memory";
    if (this.#seen.cpuMs > limits.cpuMs) return "cpu";
    if (fstatSync(this.#output).size > limits.outputBytes) return "output";
    // Linux shows the state of the first thread only, which in Java sleeps while another works. So CPU time is taken
    // off, and `ps` may round that down by a second.
    if (this.#idleMs - this.#seen.cpuMs > limits.idleMs + 1000) return "idle";
    return wallMs > starvationLimitMs(limits) ? "wall" : undefined;
  }

  #kill(): void {
    try {
      process.kill(-this.#group, "SIGKILL");
    } catch {
      // The group has already ended.
    }
  }

  stop(reason: StopReason): void {
    this.#seen.stoppedFor ??= reason;
    this.#kill();
  }

  finish(): Pick<RunFacts, "stoppedFor" | "cpuMs" | "memoryKiB" | "wallMs"> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#kill();
    return { ...this.#seen, wallMs: Math.round(performance.now() - this.#startedAt) };
  }
}
