import { fileLimitBytes, type RunFacts, type RunRequest, stackLimitKiB } from "./runner.ts";
import { signalName } from "./signals.ts";

// Node cannot set limits or read a child's CPU time; any POSIX shell can. The command arrives as
// arguments, never as text to be parsed, and the report leaves on descriptor 3.

/** The wrapper's exit status when the program is not there. */
export const CANNOT_START = 1;

/** Where the stack cannot be as large as asked, it gets the most there is. */
const SET_UP = `
ulimit -c 0; ulimit -t "$1"; ulimit -f "$2"
ulimit -S -s "$3" 2>/dev/null || ulimit -S -s "$(ulimit -H -s)"
shift 3
[ -x "$1" ] || exit ${CANNOT_START}
exec 4>&2 2>/dev/null`;

const RUN = `(exec "$@" 2>&4 3>&- 4>&-)`;

/**
 * The shell lets go of the output, so that the other side sees when the program closes it. A
 * program whose interactor has gone is judged by the interactor, not by SIGPIPE.
 */
const RUN_IN_DIALOGUE = `
trap "" PIPE
exec 5<&0
(exec "$@" <&5 2>&4 3>&- 4>&- 5<&-) &
exec >/dev/null
wait "$!"`;

const REPORT = `
echo "$?" >&3
times >&3`;

const ULIMIT_BLOCK_BYTES = 512;
/** A shell gives this plus the signal's number as the status of a program that was killed. */
const SIGNAL_BASE = 128;
const SIGNAL_COUNT = 32;

/** The arguments for /bin/sh. */
export function wrapperArguments({ command, limits, dialogue }: RunRequest): string[] {
  const script = [SET_UP, dialogue ? RUN_IN_DIALOGUE : RUN, REPORT].join("\n");
  const cpuSeconds = limits.cpuMs / 1000 + 1;
  const fileBlocks = fileLimitBytes(limits) / ULIMIT_BLOCK_BYTES;
  const ulimits = [cpuSeconds, fileBlocks, stackLimitKiB(command)].map(Math.ceil);
  return ["-c", script, "sh", ...ulimits.map(String), ...command.argv];
}

/** Its lines are the exit status, the shell's own times, and its child's. */
export function parseReport(
  report: string,
): Pick<RunFacts, "exitCode" | "signal" | "cpuMs"> | undefined {
  const [statusLine, , childTimes] = report.split("\n");
  if (childTimes === undefined) return undefined;
  let cpuSeconds = 0;
  for (const [, minutes, seconds] of childTimes.matchAll(/(\d+)m([\d.]+)s/g)) {
    cpuSeconds += Number(minutes) * 60 + Number(seconds);
  }
  const cpuMs = Math.round(1000 * cpuSeconds);
  const status = Number(statusLine);
  const signal = status - SIGNAL_BASE;
  const wasKilled = signal > 0 && signal < SIGNAL_COUNT;
  return wasKilled ? { signal: signalName(signal), cpuMs } : { exitCode: status, cpuMs };
}
