import { rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { findProgram, readProgram, UnreadableFile } from "../../harness/programs/files.ts";
import { folderWith } from "../support/files.ts";
import { zipOf } from "../support/zip.ts";
import { endings, handedIn } from "./support.ts";

const java = (name, main) =>
  `public class ${name} { static int add() { return 1; }
    ${main === undefined ? "" : `public static void main(String[] args) { ${main} }`} }`;
const READ = "new java.util.Scanner(System.in);";
const C_MAIN = "int main() { return add(getchar()); }";
const C_ADD = "int add(int a) { return a; }";
const UUID = "3f2a9c1e-7b4d-4e8a-9c0f-5d6e7f8a9b0c";
const inFolder = (files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`sum/${name}`, text]));

/** In each, the last file is the one to start from. */
const programs = {
  Java: { "Sum.java": java("Sum"), "Main.java": java("Main", `${READ} Sum.add();`) },
  "Java with main in a test": {
    "Sum.java": java("Sum"),
    "SumTest.java": java("SumTest", "Sum.add();"),
  },
  "Java with a demo in the class": {
    "Sum.java": java("Sum", "add();"),
    "Runner.java": java("Runner", `${READ} Sum.add();`),
  },
  Python: {
    "sum.py": "def add(a): return a",
    "main.py": "from sum import add\nprint(add(input()))",
  },
  JavaScript: { "sum.js": "exports.add = 1;", "cli.js": 'require("./sum").add(process.stdin);' },
  "C with a header": {
    "sum.c": C_ADD,
    "sum.h": "int add(int);",
    "main.c": `#include "sum.h"\n${C_MAIN}`,
  },
  "C with a prototype": { "adder.c": C_ADD, "sum.c": `int add(int);\n${C_MAIN}` },
  "C with no declaration": { "sum.c": C_ADD, "main.c": C_MAIN },
  "C++ in a header": { "sum.h": C_ADD, "main.cpp": `#include "sum.h"\n${C_MAIN}` },
  Go: {
    "go.mod": "module hw",
    "sum.go": "package main\ntype T int\nfunc add() {}",
    "text.go": "package main\nfunc (t T) String() string {}",
    "main.go": "package main\nfunc main() { add() }",
  },
  Rust: { "sum.rs": "pub fn add() {}", "main.rs": "mod sum;\nfn main() { sum::add() }" },
};

describe.each(Object.entries(programs))("a program in %s", (_, files) => {
  const whole = { entry: Object.keys(files).at(-1), names: Object.keys(files).sort() };
  test.each([
    ["uploaded loose", () => handedIn(files, { canvas: true })],
    ["for the only problem", () => handedIn(files, { problems: ["sum"] })],
    ["in a folder", () => handedIn(inFolder(files))],
  ])("is judged whole when %s", async (_, take) => {
    const found = await take();
    expect(found.sum).toMatchObject(whole);
    expect(found.notes).toEqual([]);
  });
});

test("for a driver, the student's own main and tests stay out, and a guess says so", async () => {
  const problems = [{ id: "sum", aliases: [], driverFolders: ["java", "python"] }];
  expect((await handedIn(programs.Java, { problems })).sum).toMatchObject({
    names: ["Sum.java"],
    guesses: [expect.stringContaining("left out: Main.java")],
  });
  const tested = { "sum.py": "def add(): pass", "test_sum.py": "import sum\nprint(input())" };
  expect((await handedIn(inFolder(tested), { problems })).sum.names).toEqual(["sum.py"]);
});

test("two programs that both use the problem's file are not chosen between", async () => {
  const user = (name) => java(name, `${READ} Sum.add();`);
  const files = { "Sum.java": java("Sum"), "A.java": user("A"), "B.java": user("B") };
  expect((await handedIn(files)).sum).toMatchObject({
    verdict: "JE",
    message: expect.stringContaining("A.java, B.java"),
  });
});

test.each([
  [
    "an editor's template",
    "Adder.java",
    { "Main.java": java("Main", ""), "Adder.java": java("Adder", READ) },
  ],
  ["a template in Python", "adder.py", { "main.py": "print('Hi')", "adder.py": "print(input())" }],
  [
    "a tester",
    "Adder.java",
    { "AdderTester.java": java("AdderTester", "Adder.add();"), "Adder.java": java("Adder", READ) },
  ],
  ["a scratch file", "sum.py", { "try.py": "print(input())", "sum.py": "print(1)" }],
  [
    "a helper's own demo",
    "Main.java",
    { "In.java": java("In", READ), "Main.java": java("Main", "In.add();") },
  ],
])("%s is not started, and a guess names it", async (_, entry, files) => {
  expect((await handedIn(inFolder(files))).sum).toMatchObject({
    entry,
    guesses: [expect.stringContaining(Object.keys(files)[0])],
  });
});

test.each([
  [
    "in include/",
    { "include/add.h": "", "src/add.c": C_ADD, "src/sum.c": `#include "add.h"\n${C_MAIN}` },
  ],
  [
    "in a Go module",
    {
      "go.mod": "module hw",
      "add/add.go": "package add",
      "sum.go": 'package main\nimport "hw/add"\nfunc main() {}',
    },
  ],
  [
    "in a crate",
    {
      "Cargo.toml": "",
      "src/a.rs": "mod b;",
      "src/a/b.rs": "",
      "src/lib.rs": "",
      "src/sum.rs": "mod a; fn main() {}",
    },
  ],
])("companions %s come along, in a download and on disk", async (_, files) => {
  const names = Object.keys(files).sort();
  expect((await handedIn(files)).sum.names).toEqual(names);
  const onDisk = findProgram(join(folderWith(files), Object.keys(files).at(-1)), endings);
  expect(onDisk.files.map(({ name }) => name).sort()).toEqual(names);
});

describe("in a Canvas download", () => {
  test.each([
    [{ "sum.py": "import helper", [`helper-${UUID}.py`]: "" }, ["helper.py", "sum.py"]],
    [{ [`sum-${UUID}.c`]: '#include "lib/a.h"', "a-3.h": "" }, ["lib/a.h", `sum-${UUID}.c`]],
    [{ "sum.c": '#include "../include/a.h"', "a.h": "" }, ["include/a.h", "src/sum.c"]],
    [{ "sum.js": 'require("./lib/a.b")', "a-1.b.js": "" }, ["lib/a.b.js", "sum.js"]],
  ])("%j gets its names and folders back", async (files, names) => {
    expect((await handedIn(files, { canvas: true })).sum.names).toEqual(names);
  });

  test("the last upload of a helper is used, and a guess names the other", async () => {
    const files = { "sum.py": "import helper", "helper.py": "old = 1", "helper-1.py": "new = 1" };
    const { sum } = await handedIn(files, { canvas: true });
    expect(sum.textOf("helper.py")).toBe("new = 1");
    expect(sum.guesses).toEqual([expect.stringContaining("left out: helper.py")]);
  });

  test("sum-2.py may be an upload of sum.py, and both problems say so", async () => {
    const options = { canvas: true, problems: ["sum", "sum-2"] };
    const doubt = [expect.stringMatching(/sum-2.py was taken for sum-2, but may be .* to sum\./)];
    expect(await handedIn({ "sum-2.py": "a" }, options)).toMatchObject({
      sum: { verdict: "MISSING", guesses: doubt },
      "sum-2": { guesses: doubt },
      notes: doubt,
    });
    expect((await handedIn({ "sum.py": "a", "sum-2.py": "b" }, options)).notes).toEqual([]);
  });
});

test("a copy of a C file in the program's folder is not linked a second time", async () => {
  const files = inFolder({ "main.c": C_MAIN, "add.c": C_ADD, "add (1).c": C_ADD });
  expect((await handedIn(files)).sum.names).toEqual(["add.c", "main.c"]);
});

describe("data files", () => {
  const dataOf = ({ dataFiles = [] }) =>
    Object.fromEntries(dataFiles.map(({ name, base64 }) => [name, atob(base64)]));

  test.each([
    ["by name", { "sum.py": 'open("k.txt")', "k.txt": "1\r\n" }, { "k.txt": "1\r\n" }],
    [
      "above src/",
      { "sum/src/A.java": java("A", 'f("k.txt");'), "sum/k.txt": "1" },
      { "k.txt": "1" },
    ],
    [
      "as Windows spells it",
      { "sum.c": 'char *f = "Data\\\\K.txt";', "Data/k.txt": "1" },
      { "Data/K.txt": "1" },
    ],
    ["in a macro", { "sum.c": '#define F "k.txt"\n', "k.txt": "1" }, { "k.txt": "1" }],
    [
      "by folder",
      { "sum.py": 'open(join("data", name))', "data/k.txt": "1" },
      { "data/k.txt": "1" },
    ],
    [
      "by its start",
      { "sum.py": 'open(f"level{n}.txt")', "level1.txt": "1" },
      { "level1.txt": "1" },
    ],
    [
      "without its folder",
      { "sum.py": 'open("data/k.txt")', "k-1.txt": "1" },
      { "data/k.txt": "1" },
    ],
    [
      "by the input",
      { "sum.py": "open(input())", "k.csv": "1", "README.txt": "" },
      { "k.csv": "1" },
    ],
    ["as a picture", { "sum.py": 'open("a.png")', "a.png": "\0\x01" }, { "a.png": "\0\x01" }],
  ])("come along when named %s, and others do not", async (_, files, expected) => {
    const { sum } = await handedIn({ ...files, "notes.md": "", "max.py": 'open("notes.md")' });
    expect(dataOf(sum)).toEqual(expected);
  });

  test("are unpacked from a student's own zip", async () => {
    const script = 'open(dirname(__file__) + "/k.txt"); open("a.png")';
    const zip = await zipOf({ "sum.py": script, "k.txt": "1", "a.png": "\0" });
    const { sum } = await handedIn({ "hw.zip": zip });
    expect(dataOf(sum)).toEqual({ "k.txt": "1", "a.png": "\0" });
  });

  test.each([
    ["big.txt", Buffer.alloc(17 << 20), "over 200 files or 16 MiB"],
    ["input.txt", "1 2", "a saved input"],
  ])("such as %s stay out, with a guess", async (name, content, reason) => {
    const { sum } = await handedIn({ "sum.py": `open("${name}"); input()`, [name]: content });
    expect(sum.dataFiles).toBeUndefined();
    expect(sum.guesses).toEqual([expect.stringContaining(reason)]);
  });

  test("lie beside a module that looks in its own folder", async () => {
    const module = 'read(path.join(__dirname, "k.txt"))';
    const files = { "main.js": 'require("./lib/a")', "lib/a.js": module, "lib/k.txt": "1" };
    expect(dataOf((await handedIn(inFolder(files))).sum)).toEqual({ "lib/k.txt": "1" });
  });

  test("do not set apart two copies of a program that opens none", async () => {
    const { sum } = await handedIn({ "sum.py": "print('notes')", "notes.txt": "mine" });
    expect([sum.dataFiles, sum.guesses]).toEqual([undefined, undefined]);
  });

  test("are never the course's, or another student's", () => {
    const others = ["cases/sum/1.txt", "reference/k.txt", "submissions/s01/k.txt", "course.yaml"];
    const script = [...others, "k.txt"].map((name) => `open("${name}")`).join("\n");
    const files = Object.fromEntries(others.map((name) => [name, "theirs"]));
    const course = folderWith({ ...files, "sum.py": script, "k.txt": "mine" });
    const source = readProgram(findProgram(join(course, "sum.py"), endings));
    expect(dataOf(source)).toEqual({ "k.txt": "mine" });
  });
});

test("a file that the judge cannot read is told apart from one that is no source", () => {
  const folder = folderWith({ "a.py": "print(1)", "b.py": "%PDF-" });
  const [gone, document] = ["a.py", "b.py"].map((name) => findProgram(join(folder, name), endings));
  rmSync(join(folder, "a.py"));
  expect(() => readProgram(gone)).toThrow(UnreadableFile);
  expect(() => readProgram(document)).toThrow("is a PDF");
  expect(() => readProgram(document)).not.toThrow(UnreadableFile);
});
