import fc from "fast-check";
import { expect, test } from "vitest";
import { edgesOnCycles } from "../../../harness/checking/rules/cycles.ts";
import { faultsOf } from "./support.ts";

const SETTINGS = { seed: 15, numRuns: 40 };
const RULES = {
  forbid: { calls: ["sort", "qsort"], imports: ["heapq", "fs"], loops: true, globals: true },
  require: "recursion",
};

const cStyle = { comment: (text) => `/* ${text} */ // ${text}`, say: (text) => `say("${text}");` };
const cStatements = { loop: "while ($v) $v--;", call: "qsort($v);", plain: "$v = $v + 1;" };
/** `$f` is the function, and `$v` its parameter. Each statement lies on a line of its own. */
const LANGUAGES = {
  "a.py": {
    frame: ["def $f($v):", "  pass\n$f(1)"],
    statements: { loop: "while $v: pass", call: "$v.sort()", plain: "$v = $v + 1" },
    comment: (text) => `# ${text}`,
    say: (text) => `say('''${text}''');`,
  },
  ...Object.fromEntries(
    ["a.js", "a.ts"].map((name) => [
      name,
      {
        ...cStyle,
        frame: ["function $f($v) {", "}\n$f(1);"],
        statements: { ...cStatements, call: "$v.sort();" },
      },
    ]),
  ),
  "A.java": {
    ...cStyle,
    frame: ["class A { static void $f(int $v) {", "} void main() { $f(1); } }"],
    statements: { ...cStatements, call: "Arrays.sort($v);" },
  },
  ...Object.fromEntries(
    ["a.c", "a.cpp"].map((name) => [
      name,
      {
        ...cStyle,
        frame: ["void $f(int $v) {", "} int main() { $f(1); }"],
        statements: cStatements,
      },
    ]),
  ),
};

const bait = fc
  .array(
    fc.constantFrom(
      ...["xs.sort()", "qsort(a)", "import heapq", "#include <fs>", "for (;;)", "while x:"],
      ...["global x", "f(1)", "}", "{", "(", "é😀", "#if 0", "require(`fs`)"],
    ),
  )
  .map((words) => words.join(" "));
const line = fc.record({
  kind: fc.constantFrom("loop", "call", "plain", "recur"),
  comment: bait,
  text: bait,
});
const names = fc.record({
  f: fc.constantFrom("f", "sort", "heapq", "solve"),
  v: fc.constantFrom("v", "fs", "sorted", "größe"),
});

test.each(Object.entries(LANGUAGES))(
  "in %s, only the statements decide, whatever the comments, strings and names",
  (name, { frame, statements, comment, say }) => {
    const property = fc.property(fc.array(line, { maxLength: 6 }), names, (lines, { f, v }) => {
      const body = lines.flatMap(({ kind, ...baits }) => [
        `  ${statements[kind] ?? "$f($v);"} ${comment(baits.comment)}`,
        `  ${say(baits.text)}`,
      ]);
      const source = [frame[0], ...body, frame[1]].join("\n");
      const faults = faultsOf(RULES, { [name]: source.replaceAll("$f", f).replaceAll("$v", v) });
      const expected = lines.flatMap(({ kind }, index) =>
        kind === "loop" || kind === "call" ? [2 + 2 * index] : [],
      );
      const lacksRecursion = !lines.some(({ kind }) => kind === "recur");
      const found = faults.map(({ place }) => place?.line ?? 0).sort((a, b) => a - b);
      expect(found).toEqual([...(lacksRecursion ? [0] : []), ...expected]);
    });
    fc.assert(property, SETTINGS);
  },
);

test("an edge lies on a cycle just if its end leads back to its start", () => {
  const node = fc.integer({ min: 0, max: 7 });
  const property = fc.property(fc.array(fc.record({ from: node, to: node })), (edges) => {
    const leadsBack = ({ from, to }) => {
      const reached = new Set([to]);
      for (const at of reached)
        for (const edge of edges) if (edge.from === at) reached.add(edge.to);
      return reached.has(from);
    };
    expect(edgesOnCycles(edges)).toEqual(edges.filter(leadsBack));
  });
  fc.assert(property, { ...SETTINGS, numRuns: 300 });
});
