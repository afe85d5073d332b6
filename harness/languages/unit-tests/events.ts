// How the judge and a framework's runner talk.
//
// The runner gets a `RunMode` as its last argument, and an empty standard input. It appends events
// to EVENTS_FILE, each as one line of JSON that is written at once, with no buffer. It opens that
// file before any other code can change the working folder, and exits right after the last test,
// whatever threads are left. Its exit status means nothing.
//
// The runner needs no timer. The sandbox starts the time limit afresh whenever EVENTS_FILE grows,
// and stops the process when the limit passes. `startUpMs` is added until the first event, and
// again whenever the runner writes a lone space, to say that it is busy with its own work. If the
// process ends or is stopped, the open set-up or the test that started last is blamed, and the
// runner is started again without those tests. Tests may nest, and an outer one may start again.
import { z } from "zod";

/** In the working folder. */
export const EVENTS_FILE = ".casejudge-events";
/** In the working folder: the ids of the chosen tests, one a line, in UTF-8. */
export const CHOSEN_FILE = ".casejudge-chosen";
/** The ids of the reference's other tests, for a runner that knows a test only once it meets it. */
export const SKIPPED_FILE = ".casejudge-skipped";

/**
 * - "all" runs every test, one at a time, in an order that never varies.
 * - "chosen" runs those in CHOSEN_FILE, in that same order. An id that does not exist is passed
 *   over. A test that is not chosen must not run, since it may be one that hangs.
 * - "list" gives `start` and `end` for every test, and need not run any. Of the statuses only
 *   "skipped" counts.
 */
export type RunMode = "all" | "chosen" | "list";

const text = z.string();
const amount = z.number().nonnegative();

/** The size of standard output, after a flush. It tells which test printed what. */
const printedBytes = amount.optional();

const failure = {
  /**
   * What a student reads if the test is public, as "expected 3, got 4". It holds nothing of any
   * other test, so no listing of the file.
   */
  message: text.optional(),
  /** As the runtime would print the exception if nothing caught it, with the student's frames. */
  trace: text.optional(),
};

const startSchema = z.object({
  event: z.literal("start"),
  /** Unique, the same for every submission and on every machine, and with no line break. */
  id: text,
  /** For people, without the file, as "StackTest.pop[2]" or "stack > pops". It may repeat. */
  name: text,
  /** The name of its file in `TestFiles.tests`. */
  file: text.optional(),
  /** For a parametrised test: `name` without the values, which a hidden test must not show. */
  family: text.optional(),
  /** Other names that a glob may match, such as the method of a test with a display name. */
  aliases: z.array(text).optional(),
  printedBytes,
});

/** Every test has a `start` before it, even one that is skipped. */
const endSchema = z.object({
  event: z.literal("end"),
  id: text,
  /**
   * "failed" is a failed assertion, and "error" any other exception. "skipped" also stands for a
   * failed assumption, a test that is disabled or to do, and an expected failure.
   */
  status: z.enum(["passed", "failed", "error", "skipped"]),
  ...failure,
  /** Of this test alone. It is held against the time limit, so leave out the runner's own work. */
  cpuMs: amount.optional(),
  wallMs: amount.optional(),
  /** The process's peak so far, if that is cheap to tell. */
  memoryKiB: amount.optional(),
  printedBytes,
});

/**
 * Code that several tests share begins, such as a class's set-up. If the process ends before the
 * next event, they all fail at once. With no ids, it says that such code is over.
 */
const setUpSchema = z.object({ event: z.literal("set-up"), ids: z.array(text) });

/**
 * An exception keeps tests from starting, as at an import or in a class's set-up. It is the message
 * of the tests that never report: those in `ids`, or else those of `file`, or else all.
 */
const brokenSchema = z.object({
  event: z.literal("broken"),
  ids: z.array(text).optional(),
  file: text.optional(),
  ...failure,
});

const eventSchema = z.discriminatedUnion("event", [
  startSchema,
  endSchema,
  setUpSchema,
  brokenSchema,
]);

export type TestStart = z.infer<typeof startSchema>;
export type TestEnd = z.infer<typeof endSchema>;
export type BrokenTests = z.infer<typeof brokenSchema>;
export type TestEvent = z.infer<typeof eventSchema>;

function parseEvent(line: string): TestEvent[] {
  try {
    return [eventSchema.parse(JSON.parse(line))];
  } catch {
    return [];
  }
}

/** A line that is no event is dropped: a process that is stopped may leave half of one. */
export const parseEvents = (lines: string): TestEvent[] => lines.split("\n").flatMap(parseEvent);
