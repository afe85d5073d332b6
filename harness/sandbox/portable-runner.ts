import { closeSync, fstatSync, mkdirSync, openSync, statfsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { execa, type Options } from "execa";
import { messageOf } from "../common/errors.ts";
import { removeTree } from "../common/files.ts";
import { MIB } from "../common/units.ts";
import { collectFiles, placeFiles } from "./portable-files.ts";
import { PortableWatch } from "./portable-watch.ts";
import {
  checkFileNames,
  environmentFor,
  fileLimitBytes,
  joinStderr,
  type RunFacts,
  type Runner,
  type RunRequest,
  SandboxFailure,
  stackLimitKiB,
} from "./runner.ts";
import { signalName } from "./signals.ts";
import { NO_TERMINAL } from "./terminal.ts";

export const NOT_ENFORCED: string[] = [
  "file access: a program can read the answers and change your files",
  "network access, signals and the number of processes",
  "disk use beyond the size of one file",
  "ending programs when the judge is killed",
  "exact memory use: it is sampled, so a peak just before the end is missed",
];

// Node cannot set limits or read a child's CPU time; any POSIX shell can. The command arrives as arguments, never as
// text to be parsed. Where the stack cannot be as large as asked, it gets the most there is.
const WRAPPER = `
ulimit -c 0; ulimit -t "$1"; ulimit -f "$2"
ulimit -S -s "$3" 2>/dev/null || ulimit -S -s "$(ulimit -H -s)"
shift 3
[ -x "$1" ] || exit 1
exec 4>&2 2>/dev/null
(exec "$@" 2>&4 3>&- 4>&-)
echo "$?" >&3
times >&3`;

const KEPT_HEAD = 32_768;
const KEPT_TAIL = 4096;

function captureStderr(stream: Readable): () => string {
  let [head, tail, total] = [Buffer.alloc(0), Buffer.alloc(0), 0];
  stream.on("data", (chunk: Buffer) => {
    const room = KEPT_HEAD - head.length;
    if (room > 0) head = Buffer.concat([head, chunk.subarray(0, room)]);
    tail = Buffer.concat([tail, chunk.subarray(room)]).subarray(-KEPT_TAIL);
    total += chunk.length;
  });
  return () => joinStderr(head, tail, total);
}

function captureStart(stream: Readable, limitBytes: number): () => Buffer {
  const chunks: Buffer[] = [];
  let room = limitBytes;
  stream.on("data", (chunk: Buffer) => {
    if (room > 0) chunks.push(chunk.subarray(0, room));
    room -= chunk.length;
  });
  return () => Buffer.concat(chunks);
}

/** The wrapper's report: the exit status, then the shell's own times, then its child's. */
function parseReport(report: string): Pick<RunFacts, "exitCode" | "signal" | "cpuMs"> | undefined {
  const [status, , childTimes] = report.split("\n");
  if (childTimes === undefined) return undefined;
  const seconds = [...childTimes.matchAll(/(\d+)m([\d.]+)s/g)].map(
    ([, m, s]) => Number(m) * 60 + Number(s),
  );
  const cpuMs = Math.round(1000 * seconds.reduce((sum, part) => sum + part, 0));
  const code = Number(status);
  return code > 128 && code < 160
    ? { signal: signalName(code - 128), cpuMs }
    : { exitCode: code, cpuMs };
}

function openInput(path: string): number {
  try {
    return openSync(path, "r");
  } catch (error) {
    throw new SandboxFailure(`could not open the input: ${messageOf(error)}`);
  }
}

/** Runs programs under limits but not confined, where the launcher cannot work. */
export class PortableRunner implements Runner {
  readonly #home: string;
  #watch: PortableWatch | undefined;

  constructor(home: string) {
    this.#home = home;
  }

  async run(request: RunRequest): Promise<RunFacts> {
    if (request.typing) throw new SandboxFailure(NO_TERMINAL);
    removeTree(this.#home);
    mkdirSync(join(this.#home, "scratch"), { recursive: true });
    checkFileNames(request);
    const folder = request.folder ?? join(this.#home, "scratch");
    placeFiles(folder, request.files ?? []);
    const outputPath = request.dialogue?.outputPipe ?? join(this.#home, "output");
    const input = openInput(request.input ?? "/dev/null");
    const output = openSync(outputPath, "a");
    try {
      const facts = await this.#execute(request, folder, input, output);
      // Most programs do not notice that a write has failed, and their output would be judged as if whole.
      const { blocks, bavail, bsize } = statfsSync(this.#home);
      if (blocks > 0 && bavail * bsize < MIB)
        throw new SandboxFailure("the disk is full; free some space and grade again");
      const { collect, limits } = request;
      const written = collect && collectFiles(folder, collect, limits.outputBytes, this.#home);
      return { ...facts, outputPath, outputBytes: fstatSync(output).size, written };
    } finally {
      closeSync(input);
      closeSync(output);
    }
  }

  async #execute(
    { command, limits, dialogue, keepStderr }: RunRequest,
    folder: string,
    input: number,
    output: number,
  ): Promise<Omit<RunFacts, "outputPath" | "outputBytes">> {
    const ulimits = [limits.cpuMs / 1000 + 1, fileLimitBytes(limits) / 512, stackLimitKiB(command)];
    // A program whose interactor has gone is judged by the interactor, not by this signal.
    const script = dialogue ? `trap "" PIPE${WRAPPER}` : WRAPPER;
    const args = [
      "-c",
      script,
      "sh",
      ...ulimits.map((value) => String(Math.ceil(value))),
      ...command.argv,
    ];
    const child = execa("/bin/sh", args, {
      cwd: folder,
      env: environmentFor(command, folder),
      extendEnv: false,
      detached: true,
      buffer: false,
      reject: false,
      stdio: [input, output, "pipe", "pipe"] as Options["stdio"],
    });
    const [, , errors, report] = child.stdio as unknown as Readable[];
    if (!child.pid || !errors || !report)
      throw new SandboxFailure(`could not start /bin/sh: ${(await child).message}`);
    const watch = new PortableWatch(child.pid, limits, output);
    this.#watch = watch;
    dialogue?.onStart();
    const stderr = captureStderr(errors);
    const wholeStderr = keepStderr && captureStart(errors, limits.outputBytes);
    const ending = parseReport(await text(report));
    const seen = watch.finish();
    this.#watch = undefined;
    // A process that left the group may hold stderr open for ever.
    const giveUp = setTimeout(() => errors.destroy(), 1000);
    await child;
    clearTimeout(giveUp);
    if (!ending && child.exitCode === 1)
      throw new SandboxFailure(`could not start ${command.argv[0]}`);
    const facts = { ...seen, ...(ending ?? { signal: "SIGKILL" as const }), stderr: stderr() };
    if (!wholeStderr) return facts;
    const stderrPath = join(this.#home, "stderr");
    writeFileSync(stderrPath, wholeStderr());
    return { ...facts, stderrPath };
  }

  stop(): void {
    this.#watch?.stop("request");
  }

  async close(): Promise<void> {
    this.stop();
  }
}
