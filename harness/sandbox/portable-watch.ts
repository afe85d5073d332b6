import { readRange } from "../common/chunks.ts";
import { isFile, statIfPresent } from "../common/files.ts";
import { sampleGroup } from "./portable-sample.ts";
import {
  type RunFacts,
  type RunLimits,
  type StepLimits,
  type StopReason,
  starvationLimitMs,
} from "./runner.ts";

const TICK_MS = 50;
const PS_ROUNDING_MS = 1000;

function hasLineFeedAt(path: string, offset: number): boolean {
  try {
    return isFile(path) && readRange(path, offset, 1).toString() === "\n";
  } catch {
    // The program may remove it at any time.
    return false;
  }
}

/** Follows the process group of an unconfined run, and ends it at a limit. */
export class PortableWatch {
  readonly #group: number;
  readonly #limits: RunLimits;
  readonly #outputPath: string;
  readonly #startedAt = performance.now();
  readonly #seen: Pick<RunFacts, "stoppedFor" | "cpuMs" | "memoryKiB"> = { cpuMs: 0, memoryKiB: 0 };
  readonly #steps: StepLimits | undefined;
  /** What the run had used when its latest step began. */
  #step = { fileBytes: 0, cpuMs: 0, idleMs: 0, outputBytes: 0 };
  #sampledAt = this.#startedAt;
  #idleMs = 0;
  #timer: NodeJS.Timeout | undefined;

  /** The file of `steps` is given by its whole path. */
  constructor(group: number, limits: RunLimits, outputPath: string, steps?: StepLimits) {
    this.#steps = steps;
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
    if (wallMs > starvationLimitMs(limits)) return "wall";
    return this.#steps && this.#passedStepLimit(this.#steps);
  }

  #passedStepLimit(steps: StepLimits): StopReason | undefined {
    const now = {
      fileBytes: statIfPresent(steps.file)?.size ?? 0,
      cpuMs: this.#seen.cpuMs,
      idleMs: this.#idleMs,
      outputBytes: statIfPresent(this.#outputPath)?.size ?? 0,
    };
    if (now.fileBytes > this.#step.fileBytes) this.#step = now;
    const step = this.#step;
    const cpuMs = now.cpuMs - step.cpuMs;
    const hasStartedUp = step.fileBytes > 0 && hasLineFeedAt(steps.file, step.fileBytes - 1);
    const startUpMs = hasStartedUp ? 0 : steps.startUpCpuMs;
    if (cpuMs > steps.cpuMs + startUpMs + PS_ROUNDING_MS) return "cpu";
    if (now.outputBytes - step.outputBytes > steps.outputBytes) return "output";
    return now.idleMs - step.idleMs - cpuMs > steps.idleMs + PS_ROUNDING_MS ? "idle" : undefined;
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
