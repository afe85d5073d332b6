import { join } from "node:path";
import { execa } from "execa";
import { writeFileAtomically } from "../harness/common/files.ts";
import { showTime } from "../harness/common/units.ts";
import { assertAccepted, programs, writeCases } from "./classes.ts";
import { cliPath, inScratch, median, showRatios, timeCommand } from "./measure.ts";

interface Work {
  ending: keyof typeof programs;
  programs: number;
  cases: number;
  /** The loop's shell commands, in the program's folder. */
  compile: string;
  start: string;
  /** What the loop runs, where that is not the submission itself. */
  ready?: keyof typeof programs;
}

export const works = {
  c: { ending: "c", programs: 10, cases: 500, compile: "gcc -O2 sum.c -o sum", start: "./sum" },
  typescript: {
    ending: "ts",
    programs: 6,
    cases: 40,
    compile: ":",
    start: '"$NODE" sum.js',
    ready: "js",
  },
  cpp: {
    ending: "cpp",
    programs: 12,
    cases: 20,
    compile: "g++ -O2 sum.cpp -o sum",
    start: "./sum",
  },
  python: { ending: "py", programs: 6, cases: 40, compile: ":", start: '"$PYTHON" sum.py' },
  java: { ending: "java", programs: 6, cases: 40, compile: "javac sum.java", start: "java Main" },
} satisfies Record<string, Work>;

export interface LoopOptions {
  rounds: number;
  /** A shell command that judges "$PROGRAM" on the folder "$CASES", with two jobs. */
  peer?: string | undefined;
}

function writeClass(course: string, work: Work): void {
  writeCases(course, "sum", work.cases);
  const ready = work.ready ?? work.ending;
  for (let id = 1; id <= work.programs; id++) {
    writeFileAtomically(
      join(course, `submissions/s${id}/sum.${work.ending}`),
      programs[work.ending](id),
    );
    writeFileAtomically(join(course, `loop/s${id}/sum.${ready}`), programs[ready](id));
  }
}

/**
 * Times `grade` in turn with a shell loop that only compiles and runs the same programs, both on
 * two jobs.
 */
export function againstLoop(work: Work, { rounds, peer }: LoopOptions): Promise<void> {
  return inScratch(async (course) => {
    writeClass(course, work);
    // The interpreter itself: a version manager's script would slow the loop, and flatter the
    // judge.
    const python =
      work.ending === "py"
        ? (await execa("python3", ["-c", "import sys; print(sys.executable)"])).stdout
        : "";
    const env = {
      PATH: process.env.PATH,
      HOME: process.env.HOME,
      NODE: process.execPath,
      PYTHON: python,
      CASES: join(course, "cases/sum"),
    };
    const eachProgram = async (jobs: number, body: string): Promise<number> => {
      const script = `set -e; cd "$0"; ${work.compile}; ${body}`;
      return (
        await timeCommand("bash", ["-c", `ls | xargs -P ${jobs} -n 1 bash -c "$0"`, script], {
          cwd: join(course, "loop"),
          env,
        })
      ).ms;
    };
    const loop = (): Promise<number> =>
      eachProgram(2, `for case in "$CASES"/*.in; do ${work.start} < "$case" > /dev/null; done`);
    const judge = async (): Promise<number> =>
      (
        await timeCommand(process.execPath, [cliPath, "grade", "--jobs", "2", "--no-cache"], {
          cwd: course,
        })
      ).ms;

    // Untimed: it leaves the launcher and any precompiled header in the machine's cache.
    await judge();
    const times: { judge: number; loop: number }[] = [];
    for (let round = 0; round < rounds; round++)
      times.push({ loop: await loop(), judge: await judge() });
    assertAccepted(course, work.programs * work.cases);
    const ratios = times.map((turn) => turn.judge / turn.loop);
    const judgeMs = median(times.map((turn) => turn.judge));
    const loopMs = median(times.map((turn) => turn.loop));
    console.log(
      `${work.programs} programs x ${work.cases} cases: ${showRatios(ratios)} the loop; ` +
        `${showTime(judgeMs)} against ${showTime(loopMs)}`,
    );
    if (!peer) return;
    const peerMs = await eachProgram(
      1,
      `export PROGRAM="${work.start.replaceAll('"', "")}"; ${peer}`,
    );
    console.log(
      `${(peerMs / judgeMs).toFixed(1)}x the rate of the peer, which took ${showTime(peerMs)}`,
    );
  });
}
