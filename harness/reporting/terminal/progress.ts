import { clipEnd, safeName, stack } from "./text.ts";

export interface ProgressState {
  phase: string;
  done: number;
  total: number;
}

export interface Progress {
  update(state: ProgressState): void;
  /** Clears the line, so that something else can be printed. */
  finish(): void;
}

interface Terminal {
  isTty?: boolean | undefined;
  columns?: number | undefined;
}

const clearLine = "\r\x1b[K";
const barWidth = 20;

function formatDuration(ms: number): string {
  const seconds = Math.ceil(ms / 1000);
  const minutes = Math.round(seconds / 60);
  if (seconds < 90) return `${seconds} s`;
  return minutes < 90 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

function bar({ done, total }: ProgressState): string {
  const filled = total > 0 ? Math.floor(barWidth * Math.min(1, done / total)) : 0;
  return "█".repeat(filled) + "░".repeat(barWidth - filled);
}

/** One line redrawn in place on a terminal; in a log, a line when a phase starts and then one every ten seconds. */
export function createProgress(
  write: (text: string) => void,
  { isTty, columns }: Terminal,
): Progress {
  const width = columns || 80;
  const interval = isTty ? 100 : 10_000;
  let phase: string | undefined;
  let start = { at: 0, done: 0 };
  let shownAt = 0;

  function timeLeft({ done, total }: ProgressState, now: number): string | undefined {
    if (now - start.at < 1000 || done <= start.done || done >= total) return undefined;
    return `about ${formatDuration(((now - start.at) / (done - start.done)) * (total - done))} left`;
  }

  return {
    update(state) {
      const now = performance.now();
      if (state.phase !== phase) start = { at: now, done: state.done };
      else if (now - shownAt < interval) return;
      [phase, shownAt] = [state.phase, now];
      const count = stack(
        [state.total > 0 && `${state.done}/${state.total}`, timeLeft(state, now)],
        ", ",
      );
      const line = stack([safeName(state.phase), isTty && width >= 70 && bar(state), count], " ");
      write(isTty ? clearLine + clipEnd(line, width - 1) : `${line}\n`);
    },
    finish() {
      if (isTty && phase !== undefined) write(clearLine);
      phase = undefined;
    },
  };
}
