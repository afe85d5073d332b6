import { execFileSync, spawnSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { cellAsPython } from "../../harness/programs/notebook/cell.ts";
import { handedIn } from "../submissions/support.ts";

const code = (source, outputs = []) => ({ cell_type: "code", source, outputs });
const notebook = (cells, metadata = {}) =>
  JSON.stringify({ cells, metadata, nbformat: 4 }, null, 1);
const SUM = notebook([
  { cell_type: "markdown", source: "# Sum" },
  code(["a = 1\n", "b = 2"]),
  code("print(a + b)"),
]);
const python = (text) => execFileSync("python3", ["-c", text], { encoding: "utf8" });

test.each([
  ["as Jupyter saves it", "sum.ipynb", SUM],
  ["with NaN in an output", "sum.ipynb", SUM.replace("[]", "[NaN, -Infinity]")],
  ["renamed to .py", "sum.py", SUM],
  ["saved by a browser", "Sum (1).ipynb.json", SUM],
  ["with a byte-order mark and CRLF", "sum.ipynb", `\ufeff${SUM.replaceAll("\n", "\r\n")}`],
  [
    "with large outputs",
    "sum.ipynb",
    notebook([code("print(3)", [{ data: "x".repeat(5 << 20) }])]),
  ],
  [
    "in format 3",
    "sum.ipynb",
    JSON.stringify({ worksheets: [{ cells: [{ cell_type: "code", input: ["print(3)"] }] }] }),
  ],
])("a notebook %s is the Python of its code cells", async (_, name, content) => {
  const { sum, notes } = await handedIn({
    [name]: content,
    ".ipynb_checkpoints/sum-checkpoint.ipynb": "{}",
  });
  expect(sum.entry).toMatch(/\.py$/);
  expect(python(sum.textOf(sum.entry))).toBe("3\n");
  expect([sum.guesses, notes]).toEqual([undefined, []]);
});

test.each([
  ["%matplotlib inline\n!pip install \\\n  numpy\nprint?\nprint(3)", []],
  ["%%time\n%time a = 3\nprint(a)", []],
  ["  a = (7\n    % 4)\n  print(a if a\n  != 0 else 0)", []],
  ['s = """\n%x\n"""\nprint(len(s) - 1)  # it\'s (\n%pip list', []],
  [
    "if True:\n  !ls\nfiles = !ls\nprint(3)",
    ["!ls (code cell 1, line 2)", "!ls (code cell 1, line 3)"],
  ],
])("the cell %j runs without IPython", (source, skipped) => {
  const cell = cellAsPython(source, 1);
  expect(python(cell.text)).toBe("3\n");
  expect(cell.skipped).toEqual(skipped);
});

test("text in a string is never taken for a magic, nor given a comment", () => {
  const pieces = fc.array(fc.constantFrom("\n", "%a", "!b", "c?", "#", "(", "'", '\\"', " "));
  const property = fc.property(pieces, (parts) => {
    const statement = `s = """${parts.join("")}"""`;
    expect(cellAsPython(statement, 1).text.split("  # code cell")[0]).toBe(statement);
  });
  fc.assert(property, { seed: 1 });
});

test("a traceback shows the cell and its line, and a guess names a cell that was skipped", async () => {
  const { sum } = await handedIn({
    "sum.ipynb": notebook([code("%%bash\nls"), code("a = 1\nb = (a +)")]),
  });
  const { stderr } = spawnSync("python3", ["-c", sum.textOf("sum.py")], { encoding: "utf8" });
  expect(stderr).toContain("code cell 2, line 2");
  expect(sum.guesses).toEqual([expect.stringContaining("without its %%bash (code cell 1)")]);
});

test.each([
  [notebook([code("1")], { kernelspec: { name: "ir" } }), "is a notebook in R"],
  [notebook([code("1")], { language_info: { name: "julia" } }), "is a notebook in julia"],
  [SUM.slice(0, -20), "is a damaged notebook"],
  ["[1]", "is not a notebook"],
  [SUM.replace('"code"', '"Code"'), "cells of the known types"],
  [notebook([code("")]), "is a notebook with no code"],
])("a notebook that cannot be run is refused with the cause (%#)", async (content, cause) => {
  await expect(handedIn({ "sum.ipynb": content })).rejects.toThrow(cause);
});

test.each([
  ["print(4)", "4\n", "sum.ipynb"],
  ["get_ipython().system('ls')\nprint(4)", "3\n", "sum.py"],
  ["!ls\nprint(4)", "3\n", "sum.py"],
])("of a notebook and the export %j, one that can run is judged", async (script, output, other) => {
  const { sum, max } = await handedIn({ "sum.ipynb": SUM, "sum.py": script });
  expect(python(sum.textOf("sum.py"))).toBe(output);
  expect(sum.guesses).toEqual([expect.stringContaining(`left out: ${other}`)]);
  expect(max).toBeUndefined();
});

test("a notebook brings the modules that it imports", async () => {
  const files = { "sum.ipynb": notebook([code("import helper")]), "helper.py": "" };
  expect((await handedIn(files)).sum.names).toEqual(["helper.py", "sum.py"]);
});
