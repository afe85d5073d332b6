// Writes the events of unit-tests/events.ts. Like all of this folder, it runs beside a submission.
import { fstatSync, openSync, readFileSync, writeSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { Manifest } from "./manifest.ts";

export interface TestName {
  /** The file, and the test's position at each level. Titles may hold a submission's values. */
  id: string;
  file: string;
  titles: string[];
}

export interface Outcome {
  status: "passed" | "failed" | "error" | "skipped";
  message?: string | undefined;
  trace?: string | undefined;
}

export interface Start {
  cpuMs: number;
  wallMs: number;
  printedBytes: number;
}

const LONGEST_TEXT = 8000;
const STANDARD_OUTPUT = 1;
/** In a stack frame: our own files, and the parts of a bundle that no source maps to. */
const OF_RUNNER = /\.tests\/runner\/|\.bundle\.[cm]js/;

/** Stand-ins for missing functions leave their message here. */
const shared = globalThis as { casejudgeMissing?: string | undefined };

// Tests may replace any of these with a mock.
const { stringify } = JSON;
const { cpuUsage, uptime } = process;
const [append, sizeOf] = [writeSync, fstatSync];

/** Every bundle of the runner lies in .tests/runner/. */
export const buildFolder: string = fileURLToPath(new URL("../..", import.meta.url));

export const manifest: Manifest = JSON.parse(
  readFileSync(new URL("manifest.json", import.meta.url), "utf8"),
);

const eventsFile = openSync(".casejudge-events", "a");

/** The ids that are to run, or undefined for all. */
export const chosenIds = (mode: string | undefined): string[] | undefined =>
  mode === "chosen"
    ? readFileSync(".casejudge-chosen", "utf8").split("\n").slice(0, -1)
    : undefined;

function write(event: object): void {
  append(eventsFile, `${stringify(event)}\n`);
}

function fits(title: string, parts: string[]): boolean {
  const literal = (part: string): string => part.replace(/[^\w\s]/g, "\\$&");
  return new RegExp(`^${parts.map(literal).join(".*")}$`, "s").test(title);
}

/** A title that the source does not spell out has values in it, which are left out. */
function withoutValues(title: string): string {
  const fitting = manifest.titles.filter((parts) => fits(title, parts));
  const [fullest] = fitting.sort(
    (a, b) => b.join("").length - a.join("").length || a.length - b.length,
  );
  return fullest?.join("…").replace(/…+/g, "…") ?? "…";
}

export function measure(): Start {
  const { user, system } = cpuUsage();
  const printedBytes = sizeOf(STANDARD_OUTPUT).size;
  return { cpuMs: (user + system) / 1000, wallMs: uptime() * 1000, printedBytes };
}

export function reportStart({ id, file, titles }: TestName, at: Start = measure()): Start {
  const name = titles.join(" > ");
  const plain = titles.map(withoutValues).join(" > ");
  const family = plain === name ? undefined : plain;
  write({ event: "start", id, name, file, family, printedBytes: at.printedBytes });
  return at;
}

const shortened = ({ message, trace }: Partial<Outcome>): Partial<Outcome> => ({
  message: message
    ?.replaceAll(buildFolder, "")
    .replaceAll(".tests/given/", "")
    .slice(0, LONGEST_TEXT),
  trace: trace?.replaceAll(".tests/given/", "").slice(0, LONGEST_TEXT),
});

/** A test that reached a missing function has failed, even if it caught the error. */
export function withMissing(outcome: Outcome): Outcome {
  const message = shared.casejudgeMissing;
  shared.casejudgeMissing = undefined;
  return message === undefined ? outcome : { status: "error", message };
}

export function reportEnd(id: string, outcome: Outcome, start: Start): void {
  const now = measure();
  const wallMs = now.wallMs - start.wallMs;
  // What the process used beyond the clock's time is the work of the runner's other threads.
  const cpuMs = Math.min(now.cpuMs - start.cpuMs, wallMs);
  const { printedBytes } = now;
  write({ event: "end", id, ...outcome, ...shortened(outcome), cpuMs, wallMs, printedBytes });
}

export function reportSetUp(ids: string[]): void {
  shared.casejudgeMissing = undefined;
  write({ event: "set-up", ids });
}

/** As `reportSetUp`, with the time for start-up on top: a line that is left open asks for that. */
export function reportLoading(ids: string[]): void {
  reportSetUp(ids);
  append(eventsFile, " ");
}

export function reportBroken(
  scope: { ids?: string[] | undefined; file?: string },
  why: Outcome,
): void {
  write({ event: "broken", ...scope, ...shortened(withMissing(why)) });
}

/** `error` may be anything that was thrown, or vitest's copy of it. */
export function outcomeOfError(error: unknown): Outcome {
  const { name, message, stack } = Object(error) as Partial<Error>;
  if (typeof message !== "string") return { status: "error", message: `Thrown: ${String(error)}` };
  const isOfProgram = (line: string): boolean =>
    /^\s+at /.test(line) && line.includes(buildFolder) && !OF_RUNNER.test(line);
  const frames = String(stack).split("\n").filter(isOfProgram);
  const heading = `${name ?? "Error"}: ${message}`.trimEnd();
  const trace = `${[heading, ...frames].join("\n")}\n`;
  if (name === "AssertionError") return { status: "failed", message: message.trimEnd(), trace };
  return { status: "error", message: heading, trace };
}
