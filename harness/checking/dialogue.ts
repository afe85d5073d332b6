import { closeSync, constants, openSync } from "node:fs";
import { Socket } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Excerpt } from "../record/schema.ts";
import type { Slot } from "../sandbox/pool.ts";
import type { RunFacts, Runner, RunRequest } from "../sandbox/runner.ts";
import { Transcript } from "./transcript.ts";

/** How long the interactor may object to a failed program's last words, before it sees the end. */
const LAST_WORD_MS = 300;
/** A side whose run goes on this long after its output ended has closed that on purpose. */
const CLOSED_EARLY_MS = 250;

/** Waits for a run to end, but no longer than `ms`. Gives whether it did. */
const endsWithin = (run: Promise<RunFacts>, ms: number): Promise<boolean> =>
  Promise.race([run.then(() => true), sleep(ms, false, { ref: false })]);

/** The judge's ends of one side's standard input and output. */
class Side {
  readonly input: string;
  readonly output: string;
  readonly started: Promise<void>;
  onStart = (): void => {};
  #descriptors: number[] = [];
  #sockets: Socket[] = [];

  constructor(folder: string, name: string) {
    this.input = join(folder, `${name}-in`);
    this.output = join(folder, `${name}-out`);
    this.started = new Promise((resolve) => {
      this.onStart = resolve;
    });
  }

  /** With a reader of our own on each pipe, no open waits for the other end. */
  open(): void {
    const { O_RDONLY, O_WRONLY, O_NONBLOCK } = constants;
    for (const [path, mode] of [
      [this.input, O_RDONLY],
      [this.input, O_WRONLY],
      [this.output, O_RDONLY],
    ] as const) {
      this.#descriptors.push(openSync(path, mode | O_NONBLOCK));
    }
  }

  /** Only after the start: until then a read would find the pipe ended. */
  connect(): { to: Socket; from: Socket } {
    const [spare = -1, writer, reader] = this.#descriptors.splice(0);
    closeSync(spare);
    const to = new Socket({ fd: writer, readable: false, writable: true });
    const from = new Socket({ fd: reader, readable: true, writable: false });
    this.#sockets = [to, from];
    // Writing to a side that has ended is no fault.
    for (const socket of this.#sockets) socket.on("error", () => {});
    return { to, from };
  }

  run(runner: Runner, request: RunRequest, partner: Runner): Promise<RunFacts> {
    return runner.run({
      ...request,
      input: this.input,
      dialogue: { outputPipe: this.output, partner, onStart: this.onStart },
    });
  }

  close(): void {
    for (const descriptor of this.#descriptors.splice(0)) closeSync(descriptor);
    for (const socket of this.#sockets) socket.destroy();
  }
}

/**
 * Carries what one side's `run` prints to the other. Gives a function that passes on the end of the
 * stream, after all that came before it. That is left to the caller if the run has ended, since who
 * ended first can decide the verdict.
 */
function relay(run: Promise<RunFacts>, from: Socket, to: Socket): () => void {
  from.pipe(to, { end: false });
  to.on("close", () => from.resume());
  from.once("end", async () => {
    const hasEnded = await endsWithin(run, CLOSED_EARLY_MS).catch(() => true);
    if (!hasEnded) to.destroySoon();
  });
  return () => (from.readableEnded ? to.destroySoon() : from.once("end", () => to.destroySoon()));
}

export interface Dialogue {
  program: RunFacts;
  interactor: RunFacts;
  /** The interactor ended by itself, and not because it saw the program end. */
  interactorFirst: boolean;
  transcript: Excerpt;
}

export interface DialogueRequest {
  program: RunRequest;
  interactor: RunRequest;
  /** For the pipes. Neither side may reach it. */
  folder: string;
  /** Whether the interactor's ending decides the verdict, so that the program need not go on. */
  isFinal(interactor: RunFacts): boolean;
}

interface Speaker {
  run: Promise<RunFacts>;
  to: Socket;
  from: Socket;
}

async function carryMessages(
  request: DialogueRequest,
  program: Speaker,
  interactor: Speaker,
  stopProgram: () => void,
): Promise<Dialogue> {
  const endToInteractor = relay(program.run, program.from, interactor.to);
  const endToProgram = relay(interactor.run, interactor.from, program.to);
  const transcript = new Transcript();
  let outputBytes = 0;
  interactor.from.on("data", (chunk: Buffer) => transcript.add("<", chunk));
  program.from.on("data", (chunk: Buffer) => {
    transcript.add(">", chunk);
    outputBytes += chunk.length;
    if (outputBytes > request.program.limits.outputBytes) stopProgram();
  });

  let programEndIsKnown = false;
  let interactorFirst = false;
  const [programFacts, interactorFacts] = await Promise.all([
    program.run.then(async (facts) => {
      if (facts.exitCode !== 0) await endsWithin(interactor.run, LAST_WORD_MS);
      programEndIsKnown = true;
      endToInteractor();
      return facts;
    }),
    interactor.run.then((facts) => {
      interactorFirst = !programEndIsKnown;
      if (request.isFinal(facts)) stopProgram();
      endToProgram();
      return facts;
    }),
  ]);
  return {
    program: { ...programFacts, outputBytes },
    interactor: interactorFacts,
    interactorFirst,
    transcript: transcript.excerpt,
  };
}

/**
 * Runs a program against an interactor. The judge carries the messages, and so knows what was said
 * and who ended first.
 */
export async function holdDialogue(
  { main, helper }: Slot,
  request: DialogueRequest,
): Promise<Dialogue> {
  const program = new Side(request.folder, "program");
  const interactor = new Side(request.folder, "interactor");
  const { execa } = await import("execa");
  await execa("mkfifo", [program.input, program.output, interactor.input, interactor.output]);
  const runs: Promise<RunFacts>[] = [];
  try {
    program.open();
    interactor.open();
    const programRun = program.run(main, request.program, helper);
    const interactorRun = interactor.run(helper, request.interactor, main);
    runs.push(programRun, interactorRun);
    // A run that cannot start rejects instead.
    await Promise.race([Promise.all([program.started, interactor.started]), Promise.all(runs)]);
    return await carryMessages(
      request,
      { run: programRun, ...program.connect() },
      { run: interactorRun, ...interactor.connect() },
      () => main.stop(),
    );
  } catch (error) {
    main.stop();
    helper.stop();
    await Promise.allSettled(runs);
    throw error;
  } finally {
    program.close();
    interactor.close();
  }
}
