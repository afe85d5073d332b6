import { execa, type ResultPromise } from "execa";
import { SandboxFailure } from "./runner.ts";

export interface LauncherSetup {
  path: string;
  namespaces: boolean;
  /** For runs with `typing`, and no others. */
  terminal?: boolean;
}

export class LauncherEnded extends SandboxFailure {}

/** One resident launcher, spoken to in NUL-separated fields and answering in lines of JSON. */
export class LauncherProcess {
  readonly #child: ResultPromise;
  readonly #lines: string[] = [];
  #partialLine = "";
  #wake: (() => void) | undefined;
  #ended = false;
  readonly #end: Promise<void>;

  constructor({ path, namespaces, terminal }: LauncherSetup) {
    const flags = [...(namespaces ? ["--namespaces"] : []), ...(terminal ? ["--terminal"] : [])];
    // In a session of its own it outlives a signal to the judge's group, and can end its program.
    this.#child = execa(path, flags, {
      detached: true,
      extendEnv: false,
      buffer: false,
      reject: false,
      stderr: "ignore",
      cwd: "/",
    });
    this.#child.stdout?.on("data", (chunk: Buffer) => {
      const lines = (this.#partialLine + chunk.toString("latin1")).split("\n");
      this.#partialLine = lines.pop() ?? "";
      this.#lines.push(...lines);
      this.#wake?.();
    });
    this.#end = this.#child.then(() => {
      this.#ended = true;
      this.#wake?.();
    });
  }

  get pid(): number {
    return this.#child.pid ?? 0;
  }

  get ended(): boolean {
    return this.#ended;
  }

  /** Sends encoded fields, and the empty field that closes a request. */
  send(fields: string): void {
    if (this.#child.stdin?.writable) this.#child.stdin.write(`${fields}\0`);
  }

  async receive<T>(): Promise<T> {
    for (;;) {
      const line = this.#lines.shift();
      if (line !== undefined) return JSON.parse(line);
      if (this.#ended) throw new LauncherEnded("the launcher ended unexpectedly");
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
    }
  }

  close(): Promise<void> {
    this.#child.stdin?.end();
    return this.#end;
  }
}
