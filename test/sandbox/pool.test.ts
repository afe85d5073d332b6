import { setImmediate as nextTurn } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Pool } from "../../harness/sandbox/pool.ts";
import { describeOnLinux, requestFor } from "./support/programs.ts";
import { openRunner } from "./support/runners.ts";

const poolOf = (size) =>
  new Pool(
    Array.from({ length: size }, () => ({})),
    new AbortController().signal,
  );

test("every job runs, no two share a slot, and one that runs alone has no company", async () => {
  const jobs = fc.array(
    fc.record({ alone: fc.boolean(), turns: fc.nat(3), fails: fc.boolean(), late: fc.boolean() }),
  );
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 1, max: 4 }), jobs, async (size, plan) => {
      const [pool, running, results] = [poolOf(size), new Map(), []];
      for (const { alone, turns, fails, late } of plan) {
        if (late) await nextTurn();
        const result = pool[alone ? "useAlone" : "use"](async (slot) => {
          if (running.has(slot) || [...running.values()].some((other) => other || alone))
            return "clashed";
          running.set(slot, alone);
          for (let turn = 0; turn < turns; turn++) await nextTurn();
          running.delete(slot);
          if (fails) throw new Error("failed");
          return "ran";
        });
        results.push(result.catch(({ message }) => message));
      }
      expect(await Promise.all(results)).toEqual(
        plan.map(({ fails }) => (fails ? "failed" : "ran")),
      );
    }),
  );
});

test("jobs start in order, but one that must run alone goes first", async () => {
  const [pool, order] = [poolOf(1), []];
  const job = (name) => async () => order.push(name);
  await Promise.all([
    pool.use(job("a")),
    pool.use(job("b")),
    pool.use(job("c")),
    pool.useAlone(job("alone")),
  ]);
  expect(order).toEqual(["a", "alone", "b", "c"]);
});

describeOnLinux("an aborted pool", () => {
  test("stops the running program, and gives no result for it or for the jobs that wait", async () => {
    const abort = new AbortController();
    const pool = new Pool(
      [{ main: await openRunner("strict"), helper: await openRunner("strict") }],
      abort.signal,
    );
    const ended = [];
    const job = async ({ main }) =>
      ended.push((await main.run(requestFor(["consume", "sleep", 100_000]))).stoppedFor);
    const outcomes = Promise.allSettled([pool.use(job), pool.use(job)]);
    await nextTurn();
    abort.abort();
    await pool.close();
    expect((await outcomes).map(({ status }) => status)).toEqual(["rejected", "rejected"]);
    expect(ended).toEqual(["request"]);
  });
});
