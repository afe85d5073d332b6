import { existsSync, readdirSync, readFileSync } from "node:fs";
import { execa } from "execa";

/** What a process group is using, leaving out its leader, which is the wrapper. */
export interface GroupSample {
  memoryKiB: number;
  cpuMs: number;
  busy: boolean;
}

const MS_PER_CLOCK_TICK = 10;
/** Running, waiting for a core, or waiting for the disk. */
const BUSY_STATE = /^[RDU]/;

const total = (samples: GroupSample[]): GroupSample => ({
  memoryKiB: samples.reduce((sum, { memoryKiB }) => sum + memoryKiB, 0),
  cpuMs: samples.reduce((sum, { cpuMs }) => sum + cpuMs, 0),
  busy: samples.some(({ busy }) => busy),
});

/** From the state on: the name before it may hold spaces. */
const statFields = (folder: string): string[] =>
  readFileSync(`${folder}/stat`, "latin1")
    .replace(/^.*\) /s, "")
    .split(" ");

const GROUP_FIELD = 2;
/** User and system time, its own and its ended children's. */
const TIME_FIELDS = [11, 15] as const;

function sampleMember(folder: string, group: number): GroupSample[] {
  try {
    const fields = statFields(folder);
    if (Number(fields[GROUP_FIELD]) !== group) return [];
    const ticks = fields.slice(...TIME_FIELDS).reduce((sum, field) => sum + Number(field), 0);
    const memoryKiB = Number(
      readFileSync(`${folder}/status`, "latin1").match(/^VmHWM:\s*(\d+)/m)?.[1] ?? 0,
    );
    const busy = readdirSync(`${folder}/task`).some((id) =>
      BUSY_STATE.test(statFields(`${folder}/task/${id}`)[0] ?? ""),
    );
    return [{ memoryKiB, cpuMs: ticks * MS_PER_CLOCK_TICK, busy }];
  } catch {
    // It has just ended.
    return [];
  }
}

export const sampleThroughProc = async (group: number): Promise<GroupSample> =>
  total(
    readdirSync("/proc")
      .filter((name) => /^\d+$/.test(name) && Number(name) !== group)
      .flatMap((name) => sampleMember(`/proc/${name}`, group)),
  );

/** Of a time written as h:m:s or m:s. */
const secondsIn = (time: string): number =>
  time.split(":").reduce((seconds, part) => seconds * 60 + Number(part), 0);

export async function sampleThroughPs(group: number): Promise<GroupSample> {
  const { stdout = "" } = await execa("ps", ["-A", "-o", "pgid=,pid=,rss=,state=,time="], {
    reject: false,
  });
  const rows = stdout.split("\n").map((line) => line.trim().split(/\s+/));
  return total(
    rows
      .filter(([pgid, pid]) => Number(pgid) === group && Number(pid) !== group)
      .map(([, , rss, state = "", time = ""]) => ({
        memoryKiB: Number(rss),
        cpuMs: 1000 * secondsIn(time),
        busy: BUSY_STATE.test(state),
      })),
  );
}

/** Small Linux containers have no `ps`, and macOS has no /proc. */
export const sampleGroup = (group: number): Promise<GroupSample> =>
  existsSync("/proc/self/stat") ? sampleThroughProc(group) : sampleThroughPs(group);
