import { stripVTControlCharacters } from "node:util";
import { expect, test } from "vitest";
import { renderMatching } from "../../../harness/reporting/terminal/matching.ts";
import { fromZip } from "../../submissions/support.ts";

test("each student's files, lateness and leftovers are shown", async () => {
  const intake = await fromZip({
    "one_LATE_1_10_Sum.py": "import util",
    "one_LATE_1_11_util.py": "",
    "two_2_12_max.pdf": "%PDF-",
    "two_2_13_other.py": "1",
  });
  expect(stripVTControlCharacters(renderMatching(intake, ["sum", "max"]))).toBe(`one_1
  sum  Sum.py with util.py (late)
  max  MISSING
two_2
  sum  MISSING No file is named for sum. Not matched: other.py.
  max  CE max.pdf is a PDF, not source code.
  Note: Matched no problem: other.py

2 students in the canvas layout: 1 matched, 2 missing, 1 unusable, 0 undecided. Nothing was judged.`);
});

test("a guess about a program's files is shown before anything is judged", async () => {
  const intake = await fromZip({ "s01/sum.py": "1", "s02/sum.py": "1" });
  intake.students[0].handins.get("sum").program.guesses = ["old.py was left out."];
  expect(renderMatching(intake, ["sum"])).toContain("Note: old.py was left out.");
});

test("names cannot drive the terminal or a CI runner", async () => {
  const text = renderMatching(
    await fromZip({ "::error::s01/\x1b[2J\n::stop.py": "1", "s02/sum.py": "1" }),
    ["sum"],
  );
  expect(text).not.toContain("\x1b[2J");
  expect(stripVTControlCharacters(text)).not.toMatch(/^\s*::/m);
});
