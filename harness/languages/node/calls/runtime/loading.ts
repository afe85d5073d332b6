// Loads a submission, and finds names in it.
import { findName } from "../../../../course/calls/step.ts";
import type { PassedOver } from "../../../calls/protocol.ts";
import type { Request } from "./request.ts";

/** The bundle's path from this file, which the build puts before it. */
declare const PROGRAM: string;

type Names = Map<string, () => unknown>;

/** What rewrite-file.ts has each file call. */
interface Hooks {
  expose(file: string, getters: [string, () => unknown][]): void;
  passOver(file: string, line: number, error: unknown): void;
}

export interface Submission {
  passedOver: PassedOver[];
  /** Undefined if there is no such name. */
  find(name: string): unknown;
}

let isLoading = true;

/** Setting a stream up takes time, so this waits until the submission first asks for it. */
function silenceWhileLoading(name: "stdout" | "stderr"): void {
  const own = Object.getOwnPropertyDescriptor(process, name) as PropertyDescriptor;
  function get(): NodeJS.WriteStream {
    Object.defineProperty(process, name, own);
    const stream = process[name];
    const write = stream.write.bind(stream) as (...args: unknown[]) => boolean;
    stream.write = (...args: unknown[]) => isLoading || write(...args);
    return stream;
  }
  Object.defineProperty(process, name, { configurable: true, get });
}

/** What a file exports, what its default export holds, and that export under its own name. */
function exportedNames(exports: unknown, onlyName: string | undefined): Names {
  const main = (exports as { default?: unknown } | undefined)?.default ?? exports;
  const entries = [exports, main].flatMap((holder) => Object.entries(holder ?? {}));
  if (typeof main === "function") entries.push([main.name, main], [onlyName ?? main.name, main]);
  return new Map(entries.map(([name, value]) => [name, () => value]));
}

function valueIn(names: Names | undefined, wanted: string): unknown {
  const name = names && findName(wanted, [...names.keys()]);
  try {
    return name ? names.get(name)?.() : undefined;
  } catch {
    // Loading ended before it was given a value.
    return undefined;
  }
}

export async function load({ files, onlyName }: Request): Promise<Submission> {
  const declared = new Map<string, Names>();
  const passedOver: PassedOver[] = [];
  const casejudgeHooks: Hooks = {
    expose: (file, getters) => declared.set(file, new Map(getters)),
    passOver: (file, line, error) => passedOver.push({ file, line, why: String(error) }),
  };
  Object.assign(globalThis, { casejudgeHooks });
  silenceWhileLoading("stdout");
  silenceWhileLoading("stderr");
  const { exit } = process;
  process.exit = (status) => {
    if (isLoading) throw new Error("process.exit was called");
    return exit(status);
  };
  const exports = PROGRAM.endsWith(".mjs") ? await import(PROGRAM) : require(PROGRAM);
  isLoading = false;

  const places = files.flatMap((file, index) => [
    declared.get(file),
    exportedNames(files.length > 1 ? exports[`file${index}`] : exports, onlyName),
  ]);
  const find = (name: string): unknown =>
    places.map((names) => valueIn(names, name)).find((value) => value !== undefined);
  return { passedOver, find };
}
