import fc from "fast-check";
import { expect, test } from "vitest";
import { withOwnPlace } from "../../../harness/grading/causes/reported-cause.ts";
import { findingsIn } from "../../../harness/languages/c/causes/findings.ts";
import { reportsIn } from "../../../harness/languages/c/causes/reports.ts";
import { ownPlaces } from "../../../harness/languages/causes/own-places.ts";
import { Languages } from "../../../harness/languages/languages.ts";
import { PLAIN_RULES } from "../../../harness/languages/plan.ts";
import { wordingOf } from "../../../harness/record/cause-kinds.ts";

const OWN = ["p.py", "P.java", "p.go", "p.rs", "p.c"].map((name) => ({ name, text: "a\nb\nc\n" }));
const DRIVER = { name: "main.py", text: "a\nb\nc\n" };
const source = {
  files: [...OWN, DRIVER],
  entry: "main.py",
  driver: { files: ["main.py"], missing: [] },
};
const ownPlace = ownPlaces({ files: OWN }, source, PLAIN_RULES);

const anyName = fc.constantFrom(...OWN.map(({ name }) => name), "main.py", "secret", "../p.py");
const anyFrame = fc
  .tuple(anyName, fc.nat(9))
  .chain(([file, line]) =>
    fc.constantFrom(
      `  File "${file}", line ${line}, in f`,
      `\tat P.f(${file}:${line})`,
      `main.f()\n\t${file}:${line}`,
      `thread 'main' panicked at ${file}:${line}:1:`,
      `p: ${file}:${line}: f: Assertion \`secret' failed.`,
    ),
  );
const textOf = (line) =>
  fc.array(fc.oneof(line, fc.string()), { maxLength: 12 }).map((lines) => lines.join("\n"));

test("whatever a program writes, it gets a listed kind and one line of its own at most", () => {
  const languages = new Languages({});
  let placed = 0;
  const anyLanguage = fc.constantFrom("python", "java", "go", "rust", "c");
  fc.assert(
    fc.property(anyLanguage, textOf(anyFrame), (id, text) => {
      const executable = { language: languages.byId(id), source, folder: "/built", entry: "p" };
      const crashed = { name: "secret/1", verdict: "RE", message: "", stderr: { text } };
      const { cause, places = [] } = withOwnPlace(crashed, executable, ownPlace);
      if (cause) expect(Object.keys(cause)).toEqual(["kind"]);
      if (cause) expect(wordingOf(cause.kind)).toBeDefined();
      expect(places.length).toBeLessThanOrEqual(1);
      for (const { file, line } of places) {
        expect(OWN.map(({ name }) => name)).toContain(file);
        expect([1, 2, 3]).toContain(line);
        placed++;
      }
    }),
    { seed: 15, numRuns: 300 },
  );
  expect(placed).toBeGreaterThan(0);
});

test("any pieces of a sanitizer's report give a listed kind, or none", () => {
  const anyPiece = fc.constantFrom(
    ...[
      "SEGV",
      "ABRT",
      "stack-overflow",
      "heap-buffer-overflow",
      "attempting double-free",
      "?",
    ].map((fault) => `==1==ERROR: AddressSanitizer: ${fault}`),
    "p.c:1:1: runtime error: index 4 out of bounds for type 'int [3]'",
    "casejudge-leak 1 2",
    "freed by thread T0 here:",
    "casejudge-frame 0x1 /built/p\ncasejudge-frame 0x2 /built/p",
  );
  const linesOf = ({ offset }) => [{ file: "p.c", line: offset === "0x1" ? 99 : 2 }];
  fc.assert(
    fc.property(textOf(anyPiece), (text) => {
      const findings = Object.values(findingsIn(reportsIn(text), linesOf, ownPlace));
      for (const { kind, place } of findings.filter(Boolean)) {
        expect(wordingOf(kind)).toBeDefined();
        expect(place).toEqual({ file: "p.c", line: 2 });
      }
    }),
    { seed: 15, numRuns: 300 },
  );
});
