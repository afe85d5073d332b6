import { constants } from "node:os";
import { pipeline } from "node:stream/promises";
import type { JudgeOptions } from "../inputs/options.ts";
import { createProgress } from "../reporting/terminal/progress.ts";
import { safeText } from "../reporting/terminal/text.ts";
import type { JudgeFlags } from "./flags.ts";

export const print = (text: string): void => void process.stdout.write(`${text}\n`);

/** For what is not the result, so that standard output stays fit for a pipe. */
export const tell = (text: string): void => void process.stderr.write(`${text}\n`);

export async function printPieces(pieces: Iterable<string>): Promise<void> {
  // A reader that leaves early is no fault.
  await pipeline(pieces, process.stdout, { end: false }).catch(() => {});
}

export const layout = (): { columns: number | undefined } => ({
  columns: process.stdout.columns || undefined,
});

/** A shell reports a death by signal N as this plus N. */
const SIGNAL_STATUS_BASE = 128;
const SIGNAL_ECHO_MS = 1000;

export class Interrupted extends Error {
  override readonly name = "Interrupted";
  readonly exitCode: number;

  constructor(signal: NodeJS.Signals) {
    super("Interrupted. Finished work is saved: run the command again to go on.");
    this.exitCode = SIGNAL_STATUS_BASE + constants.signals[signal];
  }
}

/**
 * Gives `work` the library's options for these flags, with a progress line, and a signal that
 * Ctrl-C aborts.
 */
export async function withTerminal<T>(
  flags: JudgeFlags,
  work: (options: JudgeOptions) => Promise<T>,
): Promise<T> {
  const controller = new AbortController();
  const interrupt = (signal: NodeJS.Signals): void => {
    controller.abort(new Interrupted(signal));
    // A second Ctrl-C ends the process at once. The listener stays a moment longer, because npm
    // passes the first one on again, and execa raises a signal anew if nothing listens for it.
    setTimeout(() => process.off(signal, interrupt), SIGNAL_ECHO_MS).unref();
  };
  const signals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
  for (const signal of signals) process.on(signal, interrupt);
  const progress = createProgress((text) => process.stderr.write(text), {
    isTty: process.stderr.isTTY,
    columns: process.stderr.columns,
  });
  const { jobs, cache, sandbox, timeFactor, encoding } = flags;
  try {
    return await work({
      jobs,
      cache,
      sandbox,
      timeFactor,
      encoding,
      signal: controller.signal,
      onProgress: progress.update,
      onNotice(message) {
        progress.finish();
        tell(safeText(message));
      },
    });
  } catch (error) {
    throw controller.signal.aborted ? controller.signal.reason : error;
  } finally {
    progress.finish();
    for (const signal of signals) process.off(signal, interrupt);
  }
}
