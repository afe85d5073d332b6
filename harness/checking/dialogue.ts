import { closeSync, constants, openSync } from "node:fs";
import { Socket } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Excerpt } from "../record/schema.ts";
import type { Slot } from "../sandbox/pool.ts";
import type { RunFacts, Runner, RunRequest } from "../sandbox/runner.ts";
import { Transcript } from "./transcript.ts";

/** How long the interactor has to object to a failed program's last words, before it learns that the program has gone. */
const LAST_WORD_MS = 300;

/** The judge's ends of one side's standard input and output. */
class Side {
  readonly input: string;
  readonly output: string;
  readonly started: Promise<void>;
  onStart = (): void => {};
  #descriptors: number[] = [];
  #sockets: Socket[] = [];

  constructor(folder: string, name: string) {
    [this.input, this.output] = [join(folder, `${name}-in`), join(folder, `${name}-out`)];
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

/** Gives a function that passes on the end of the stream, after all that came before it. */
function relay(from: Socket, to: Socket, see: (chunk: Buffer) => void): () => void {
  from.pipe(to, { end: false });
  from.on("data", see);
  to.on("close", () => from.resume());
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
  /** Whether the interactor's ending settles the verdict, so that the program need not go on. */
  isFinal(interactor: RunFacts): boolean;
}

/** Runs a program against an interactor. The judge carries the messages, and so knows what was said and who ended first. */
export async function holdDialogue(
  { main, helper }: Slot,
  request: DialogueRequest,
): Promise<Dialogue> {
  const sides = [
    new Side(request.folder, "program"),
    new Side(request.folder, "interactor"),
  ] as const;
  const { execa } = await import("execa");
  await execa(
    "mkfifo",
    sides.flatMap(({ input, output }) => [input, output]),
  );
  const runs: Promise<RunFacts>[] = [];
  try {
    for (const side of sides) side.open();
    const programRun = sides[0].run(main, request.program, helper);
    const interactorRun = sides[1].run(helper, request.interactor, main);
    runs.push(programRun, interactorRun);
    await Promise.race([Promise.all(sides.map(({ started }) => started)), Promise.all(runs)]);

    const [program, interactor] = [sides[0].connect(), sides[1].connect()];
    const transcript = new Transcript();
    let outputBytes = 0;
    const endToInteractor = relay(program.from, interactor.to, (chunk) => {
      transcript.add(">", chunk);
      outputBytes += chunk.length;
      if (outputBytes > request.program.limits.outputBytes) main.stop();
    });
    const endToProgram = relay(interactor.from, program.to, (chunk) => transcript.add("<", chunk));

    let [programEndKnown, interactorFirst] = [false, false];
    const [programFacts, interactorFacts] = await Promise.all([
      programRun.then(async (facts) => {
        if (facts.exitCode !== 0)
          await Promise.race([interactorRun, sleep(LAST_WORD_MS, undefined, { ref: false })]);
        programEndKnown = true;
        endToInteractor();
        return facts;
      }),
      interactorRun.then((facts) => {
        interactorFirst = !programEndKnown;
        if (request.isFinal(facts)) main.stop();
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
  } catch (error) {
    main.stop();
    helper.stop();
    await Promise.allSettled(runs);
    throw error;
  } finally {
    for (const side of sides) side.close();
  }
}
