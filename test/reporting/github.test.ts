import fc from "fast-check";
import MarkdownIt from "markdown-it";
import { expect, test } from "vitest";
import { renderAnnotations, renderJobSummary } from "../../harness/reporting/github.ts";
import { awkwardText, recordFullOf, recordOf, result } from "./records.ts";

const tagsIn = (record) =>
  new MarkdownIt({ html: true, linkify: true }).render(renderJobSummary(record)).match(/<[^>]*>/g);

test("the job summary is a table of verdicts, totals and pass rates", () => {
  const summary = renderJobSummary(
    recordOf([result("a"), result("b", "WA", { score: 40, late: true }), result("c", "JE")]),
  );
  expect(summary).toContain("| a | ✅ AC 100 | **100 / 100** |");
  expect(summary).toContain("| b | ❌ WA 40, late | **40 / 100** |");
  expect(summary).toContain("| c | ⚠️ JE | **0 / 100** (not final) |");
  expect(summary).toContain("| **Passed** | 1 of 3 (33%) |");
});

test("no text adds an element to the summary, or takes one away", () => {
  const plain = tagsIn(recordFullOf("plain"));
  const examples = [["https://example.invalid www.example.invalid *a* ![a](b)"]];
  fc.assert(
    fc.property(awkwardText, (text) => void expect(tagsIn(recordFullOf(text))).toEqual(plain)),
    { examples },
  );
});

test("the summary of a huge class stays under GitHub's 1 MiB, and says that it is cut", () => {
  const compilerOutput = { text: "<".repeat(5000) };
  const summary = renderJobSummary(
    recordOf(
      Array.from({ length: 300 }, (_, index) => result(`s${index}`, "CE", { compilerOutput })),
    ),
  );
  expect(Buffer.byteLength(summary)).toBeLessThan(1 << 20);
  expect(summary).toContain("This summary is cut");
});

test("an annotation is one command on one line, whatever the text", () => {
  fc.assert(
    fc.property(awkwardText, (text) => {
      const lines = renderAnnotations(recordFullOf(text));
      expect(lines).toHaveLength(4);
      for (const line of lines)
        expect(line).toMatch(/^::(error|warning) title=[^:,\r\n]*::[^\r\n]*$/);
      expect(lines.join("")).not.toContain("##[");
    }),
  );
});

test("past ten annotations, the rest are counted", () => {
  const lines = renderAnnotations(
    recordOf(Array.from({ length: 13 }, (_, index) => result(`s${index}`, "WA"))),
  );
  expect(lines).toHaveLength(11);
  expect(lines.at(-1)).toBe("::notice::3 more submissions did not pass. See the job summary.");
});
