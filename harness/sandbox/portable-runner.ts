import { closeSync, mkdirSync, openSync, statfsSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { execa, type Options, type ResultPromise } from "execa";
import { messageOf } from "../common/errors.ts";
import { removeTree } from "../common/files.ts";
import { MIB } from "../common/units.ts";
import { collectFiles, placeFiles } from "./portable-files.ts";
import { PortableWatch } from "./portable-watch.ts";
import { CANNOT_START, parseReport, wrapperArguments } from "./portable-wrapper.ts";
import {
  checkFileNames,
  environmentFor,
  joinStderr,
  type RunFacts,
  type Runner,
  type RunRequest,
  SandboxFailure,
} from "./runner.ts";
import { NO_TERMINAL } from "./terminal.ts";

export const NOT_ENFORCED: string[] = [
  "file access: a program can read the answers and change your files",
  "network access, signals and the number of processes",
  "disk use beyond the size of one file",
  "ending programs when the judge is killed",
  "repeatable results for a program that reads unset memory or prints an address",
  "exact memory use: it is sampled, so a peak just before the end is missed",
];

const KEPT_HEAD = 32_768;
const KEPT_TAIL = 4096;
/** A process that left the group may hold standard error open for ever. */
const STDERR_PATIENCE_MS = 1000;

function captureStderr(stream: Readable): () => string {
  let head = Buffer.alloc(0);
  let tail = Buffer.alloc(0);
  let total = 0;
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

function openInput(path: string): number {
  try {
    return openSync(path, "r");
  } catch (error) {
    throw new SandboxFailure(`could not open the input: ${messageOf(error)}`);
  }
}

/** Most programs do not notice a failed write, and their output would be judged as if whole. */
function failIfDiskFull(folder: string): void {
  const { blocks, bavail, bsize } = statfsSync(folder);
  if (blocks > 0 && bavail * bsize < MIB) {
    throw new SandboxFailure("the disk is full; free some space and grade again");
  }
}

function startWrapper(request: RunRequest, folder: string, outputPath: string): ResultPromise {
  const input = openInput(request.input ?? "/dev/null");
  const output = openSync(outputPath, "a");
  try {
    return execa("/bin/sh", wrapperArguments(request), {
      cwd: folder,
      env: environmentFor(request.command, folder),
      extendEnv: false,
      detached: true,
      buffer: false,
      reject: false,
      stdio: [input, output, "pipe", "pipe"] as Options["stdio"],
    });
  } finally {
    closeSync(input);
    closeSync(output);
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
    checkFileNames(request);
    const { files = [], collect, limits, dialogue } = request;
    const scratch = join(this.#home, "scratch");
    const folder = request.folder ?? scratch;
    const outputPath = dialogue?.outputPipe ?? join(this.#home, "output");
    removeTree(this.#home);
    mkdirSync(scratch, { recursive: true });
    placeFiles(folder, files);
    const facts = await this.#execute(request, folder, outputPath);
    failIfDiskFull(this.#home);
    const written = collect && collectFiles(folder, collect, limits.outputBytes, this.#home);
    return { ...facts, outputPath, outputBytes: statSync(outputPath).size, written };
  }

  async #execute(
    request: RunRequest,
    folder: string,
    outputPath: string,
  ): Promise<Omit<RunFacts, "outputPath" | "outputBytes">> {
    const { command, limits, dialogue, keepStderr } = request;
    const child = startWrapper(request, folder, outputPath);
    const [, , errors, report] = child.stdio as unknown as Readable[];
    if (!child.pid || !errors || !report) {
      throw new SandboxFailure(`could not start /bin/sh: ${(await child).message}`);
    }
    const steps = request.steps && { ...request.steps, file: join(folder, request.steps.file) };
    const watch = new PortableWatch(child.pid, limits, outputPath, steps);
    this.#watch = watch;
    dialogue?.onStart();
    const stderr = captureStderr(errors);
    const wholeStderr = keepStderr && captureStart(errors, limits.outputBytes);
    const ending = parseReport(await text(report));
    const seen = watch.finish();
    this.#watch = undefined;

    const giveUp = setTimeout(() => errors.destroy(), STDERR_PATIENCE_MS);
    await child;
    clearTimeout(giveUp);
    if (!ending && child.exitCode === CANNOT_START) {
      throw new SandboxFailure(`could not start ${command.argv[0]}`);
    }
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
