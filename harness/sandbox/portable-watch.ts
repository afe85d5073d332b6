import { statIfPresent } from "../common/files.ts";
import { sampleGroup } from "./portable-sample.ts";
import { type RunFacts, type RunLimits, type StopReason, starvationLimitMs } from "./runner.ts";

const TICK_MS = 50;
const PS_ROUNDING_MS = 1000;

/** Follows the process group of an unconfined run, and ends it at a limit. */
export class PortableWatch {
  readonly #group: number;
  readonly #limits: RunLimits;
  readonly #outputPath: string;
  readonly #startedAt = performance.now();
  readonly #seen: Pick<RunFacts, "stoppedFor" | "cpuMs" | "memoryKiB"> = { cpuMs: 0, memoryKiB: 0 };
  #sampledAt = this.#startedAt;
  #idleMs = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(group: number, limits: RunLimits, outputPath: string) {
    this.#group = group;
    this.#limits = limits;
    this.#outputPath = outputPath;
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
    if ((statIfPresent(this.#outputPath)?.size ?? 0) > limits.outputBytes) return "output";
    // `ps` may show the state of the first thread only, which in Java sleeps while another works.
    // So CPU time is taken off.
    if (this.#idleMs - this.#seen.cpuMs > limits.idleMs + PS_ROUNDING_MS) return "idle";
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
