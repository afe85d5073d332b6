import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { createProgress } from "../../../harness/reporting/terminal/progress.ts";

beforeEach(() => void vi.useFakeTimers({ toFake: ["performance"] }));
afterEach(() => void vi.useRealTimers());

/** What is written while `total` steps take a second each. */
function watch(terminal, total) {
  const writes = [];
  const progress = createProgress((text) => writes.push(text), terminal);
  for (let done = 0; done <= total; done++) {
    progress.update({ phase: "Judging", done, total });
    vi.advanceTimersByTime(1000);
  }
  progress.finish();
  return writes;
}

test("a log gets a plain line every ten seconds, with the time left", () => {
  expect(watch({ isTty: false }, 25)).toEqual([
    "Judging 0/25\n",
    "Judging 10/25, about 15 s left\n",
    "Judging 20/25, about 5 s left\n",
  ]);
});

test("a terminal gets one line, redrawn and then cleared", () => {
  const writes = watch({ isTty: true, columns: 80 }, 400);
  expect(writes[100]).toBe("\r\x1b[KJudging █████░░░░░░░░░░░░░░░ 100/400, about 5 min left");
  expect(writes.join("")).not.toContain("\n");
  expect(writes.at(-1)).toBe("\r\x1b[K");
});

test("the line never wraps on a narrow terminal", () => {
  for (const text of watch({ isTty: true, columns: 20 }, 5))
    expect(text.replace("\r\x1b[K", "").length).toBeLessThan(20);
});
