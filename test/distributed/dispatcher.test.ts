import fc from "fast-check";
import { expect, test } from "vitest";
import { Dispatcher, MOST_LOSSES } from "../../harness/distributed/workers/dispatcher.ts";

const workers = (...names) => names.map((name) => ({ name, width: 2 }));
const reply = ({ ticket }, verdict, isUnfit) => ({
  ticket,
  judgement: { verdict, message: ticket, cases: [] },
  isUnfit,
});

function dispatch(...names) {
  const [dispatcher, sent] = [new Dispatcher(1000), []];
  dispatcher.update(workers(...names), [], 0);
  return {
    dispatcher,
    sent,
    outcome: dispatcher.judge("kind", (worker, ticket) => sent.push({ worker, ticket })),
  };
}

test("a late reply from a worker that was taken for dead does not count", async () => {
  const { dispatcher, sent, outcome } = dispatch("a", "b");
  dispatcher.update(workers("b"), ["a"], 0);
  dispatcher.receive(reply(sent[0], "TLE"));
  dispatcher.receive(reply(sent[1], "AC"));
  expect(await outcome).toMatchObject({ worker: "b", judgement: { verdict: "AC" } });
});

test("a judge error is tried on one other worker, and no more", async () => {
  const { dispatcher, sent, outcome } = dispatch("a", "b", "c");
  dispatcher.receive(reply(sent[0], "JE"));
  dispatcher.receive(reply(sent[1], "JE"));
  expect([(await outcome).judgement.verdict, sent.map(({ worker }) => worker)]).toEqual([
    "JE",
    ["a", "b"],
  ]);
});

test("a judge error stands where there is no other worker", async () => {
  const { dispatcher, sent, outcome } = dispatch("a");
  dispatcher.receive(reply(sent[0], "JE"));
  expect(await outcome).toMatchObject({ worker: "a", judgement: { verdict: "JE" } });
});

test("a submission that keeps bringing workers down becomes JE, but workers that leave are not held against it", async () => {
  const { dispatcher, sent, outcome } = dispatch("0");
  for (let next = 1; next <= 10; next++) dispatcher.update(workers(`${next}`), [], 0);
  for (let next = 11; next <= 20; next++) dispatcher.update(workers(`${next}`), [`${next - 1}`], 0);
  expect([(await outcome).judgement.verdict, sent.length]).toEqual(["JE", 10 + MOST_LOSSES]);
});

test("however workers come, go and repeat themselves, each task gets a fit worker's reply to its last order", async () => {
  const step = fc.oneof(fc.subarray(["fit", "other", "unfit"]), fc.nat());
  await fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 40 }), async (steps) => {
      const [dispatcher, sent] = [new Dispatcher(1000), []];
      const answer = (order) => dispatcher.receive(reply(order, "AC", order.worker === "unfit"));
      const outcomes = Array.from({ length: 8 }, (_, task) =>
        dispatcher.judge("kind", (worker, ticket) => sent.push({ task, worker, ticket })),
      );
      for (const each of steps) {
        if (Array.isArray(each)) dispatcher.update(workers(...each), [], 1);
        else if (sent.length > 0) answer(sent[each % sent.length]);
      }
      dispatcher.update(workers("fit", "unfit"), [], 1);
      for (const order of sent) answer(order);
      for (const [task, { judgement, worker }] of (await Promise.all(outcomes)).entries()) {
        expect(judgement.message).toBe(sent.findLast((order) => order.task === task).ticket);
        expect(worker).not.toBe("unfit");
      }
    }),
  );
});
