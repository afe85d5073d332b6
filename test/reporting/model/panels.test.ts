import { expect, test } from "vitest";
import { casePanels } from "../../../harness/reporting/model/panels.ts";
import { caseResult, diffOf } from "../records.ts";

const none = { text: "" };
const some = { text: "x\n" };
const diff = diffOf(["a"], ["b"]);

function labelsOf(definition, failure) {
  const view = {
    ...caseResult("1", "WA", failure),
    definition: { input: none, answer: none, ...definition },
  };
  return casePanels(view).map(({ label = "diff" }) => label);
}

test.each([
  ["neither input nor answer", {}, { output: none }, []],
  ["an empty input that is all there is", { answer: some }, { diff }, ["Input", "diff"]],
  ["arguments and no input", { command: "./a 1", answer: some }, { diff }, ["Command", "diff"]],
  [
    "no output where some was due",
    { input: some, answer: some },
    { output: none },
    ["Input", "Expected", "Output"],
  ],
  [
    "a file that fails, beside a right standard output",
    { input: some, answer: some },
    { subject: "out.txt", output: none, stderr: some },
    ["Input", "Actual out.txt", "Standard error"],
  ],
  ["standard error, whole in its diff", {}, { subject: "stderr", diff, stderr: some }, ["diff"]],
  [
    "standard error, cut in its diff",
    {},
    { subject: "stderr", diff: diffOf(["a"], ["b"], 1, 1, { cut: true }), stderr: some },
    ["diff", "Standard error"],
  ],
])("the panels for %s", (_, definition, failure, labels) => {
  expect(labelsOf(definition, failure)).toEqual(labels);
});
