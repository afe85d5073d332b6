import fc from "fast-check";
import { expect, test } from "vitest";
import { feedbackFileNames } from "../../../harness/reporting/formats/feedback-names.ts";
import { awkwardText } from "../records.ts";

test.each(["student-01", "Student One_123", "o'one", "学生", "one@example.invalid"])(
  "the page of %s has that name",
  (id) => {
    expect(feedbackFileNames([id]).get(id)).toBe(`${id}.html`);
  },
);

test("every id gets a name of its own that Linux, macOS and Windows can hold", () => {
  const lookAlike = fc.constantFrom(
    "é",
    "e\u0301",
    "É",
    "a",
    "A",
    "nul",
    "NUL.txt",
    "",
    ".",
    "-a",
    "😀".repeat(99),
  );
  fc.assert(
    fc.property(fc.uniqueArray(fc.oneof(awkwardText, lookAlike)), (ids) => {
      const names = [...feedbackFileNames(ids).values()];
      expect(new Set(names.map((name) => name.normalize().toLowerCase())).size).toBe(ids.length);
      for (const name of names) {
        expect(name).not.toMatch(/[<>:"/\\|?*\p{C}]|^[.-]|^nul\./iu);
        expect(Buffer.byteLength(name)).toBeLessThan(256);
      }
    }),
  );
});
