import { expect, test } from "vitest";
import { FunctionFailure } from "../../harness/checking/functions/bundle.ts";
import { blobAt } from "../../harness/grading/cache/blobs.ts";
import { checkOutput } from "../../harness/grading/run/check.ts";
import { folderWith } from "../support/files.ts";

/** Checks three wrong outputs and then the right one twice, with a checker that hangs where `hangsOn` says. */
async function checkInTurn(hangsOn) {
  const folder = folderWith({ input: "", answer: "right", right: "right", 1: "1", 2: "2", 3: "3" });
  const each = { input: blobAt(`${folder}/input`), answer: blobAt(`${folder}/answer`) };
  const referee = { judging: { kind: "function", checker: { file: "checker.ts" } } };
  let waits = 0;
  async function call(_tool, _task, { output }) {
    if (!hangsOn(output)) return { verdict: "AC" };
    waits++;
    throw new FunctionFailure("hangs", true);
  }
  const verdicts = [];
  for (const name of [1, 2, 3, 3, "right", "right"]) {
    const engine = { functions: { call }, timeFactor: 1 };
    verdicts.push((await checkOutput(engine, referee, each, `${folder}/${name}`)).verdict);
  }
  return [verdicts.join(" "), waits];
}

test("a checker that hangs on one student's outputs still judges the next student's", async () => {
  expect(await checkInTurn((path) => /\d$/.test(path))).toEqual(["JE JE JE JE AC AC", 3]);
});

test("a checker that hangs on the answer too is not waited for again", async () => {
  expect(await checkInTurn(() => true)).toEqual(["JE JE JE JE JE JE", 4]);
});
