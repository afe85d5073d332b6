import { joinNonEmpty } from "../model/strings.ts";
import { clipEnd, safeName } from "./text.ts";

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
const defaultColumns = 80;
const narrowestForBar = 70;
const redrawIntervalMs = 100;
const logIntervalMs = 10_000;
// An estimate from less time than this would jump about.
const earliestEstimateMs = 1000;
/** From this many seconds or minutes on, the next larger unit is used. */
const unitLimit = 90;

function formatDuration(ms: number): string {
  const seconds = Math.ceil(ms / 1000);
  const minutes = Math.round(seconds / 60);
  if (seconds < unitLimit) return `${seconds} s`;
  return minutes < unitLimit
    ? `${minutes} min`
    : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

function bar({ done, total }: ProgressState): string {
  const filled = total > 0 ? Math.floor(barWidth * Math.min(1, done / total)) : 0;
  return "█".repeat(filled) + "░".repeat(barWidth - filled);
}

/** On a terminal, one line redrawn in place. In a log, a line now and then, and for each phase. */
export function createProgress(
  write: (text: string) => void,
  { isTty, columns }: Terminal,
): Progress {
  const width = columns || defaultColumns;
  const intervalMs = isTty ? redrawIntervalMs : logIntervalMs;
  const hasBar = isTty && width >= narrowestForBar;
  let phase: string | undefined;
  let phaseStart = { at: 0, done: 0 };
  let shownAt = 0;

  function timeLeft({ done, total }: ProgressState, now: number): string | undefined {
    const elapsedMs = now - phaseStart.at;
    if (elapsedMs < earliestEstimateMs || done <= phaseStart.done || done >= total)
      return undefined;
    const msForEach = elapsedMs / (done - phaseStart.done);
    return `about ${formatDuration(msForEach * (total - done))} left`;
  }

  return {
    update(state) {
      const now = performance.now();
      if (state.phase !== phase) phaseStart = { at: now, done: state.done };
      else if (now - shownAt < intervalMs) return;
      phase = state.phase;
      shownAt = now;
      const count = joinNonEmpty(
        [state.total > 0 && `${state.done}/${state.total}`, timeLeft(state, now)],
        ", ",
      );
      const line = joinNonEmpty([safeName(state.phase), hasBar && bar(state), count], " ");
      write(isTty ? clearLine + clipEnd(line, width - 1) : `${line}\n`);
    },
    finish() {
      if (isTty && phase !== undefined) write(clearLine);
      phase = undefined;
    },
  };
}
