import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { hashOf } from "../../../harness/common/hash.ts";
import { packResults } from "../../../harness/reporting/formats/packs.ts";
import { result, talkativeCase } from "../records.ts";

const cases = Array.from({ length: 20 }, (_, index) =>
  talkativeCase(`${index}`, (field) => hashOf(index, field)),
);
const submission = result("a", "WA", { cases, sources: [{ name: "a.c", text: "int main;" }] });
const fullSize = packResults([[submission]], Infinity).length;
const within = (budget) =>
  JSON.parse(gunzipSync(Buffer.from(packResults([[submission]], budget), "base64")))[0][0];

test("results that fit are packed whole", () => {
  expect(within(fullSize)).toEqual(submission);
});

test("results that do not fit lose the details of later failures, and say so", () => {
  const packed = within(fullSize - 1);
  expect(packed.cases.filter(({ diff }) => diff)).toEqual(cases.slice(0, 5));
  expect(packed.cases[5].terminal).toBeUndefined();
  expect(packed.cases[5].message).toMatch(/^\w{40}\n.*are cut.*results\.json/);
});

test("the source and the first failure are always kept", () => {
  const packed = within(0);
  expect([packed.sources, packed.cases.filter(({ diff }) => diff)]).toEqual([
    submission.sources,
    [cases[0]],
  ]);
});
