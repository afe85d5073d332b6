import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { findProgram, readProgram } from "../../harness/programs/files.ts";
import { folderWith } from "../support/files.ts";
import { zipOf } from "../support/zip.ts";
import { endings, fromFolder, handedIn } from "./support.ts";

const make = { steps: [["make"]], program: "list" };
const listProblem = (commands = make) => ({ id: "list", aliases: [], commands });
const MAKEFILE = "list: main.o node.o\r\n\tcc -o list main.o node.o\r\n";
const ELF = Buffer.from("\x7fELF\x02\x01\x01\0\0\0", "latin1");
const project = {
  Makefile: MAKEFILE,
  "gen.sh": "#!/bin/sh",
  "include/node.h": "",
  "src/main.c": "int main() {}",
  "src/test_node.c": "int main() {}",
};
const stale = {
  list: ELF,
  "obj/main.o": ELF,
  "main.d": "main.o: C:/me/main.c",
  "b/CMakeCache.txt": "",
  "b/Makefile": "",
};
const built = [...Object.keys(project), "obj/.keep"].sort();
const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [folder + name, text]));

test.each([
  ["at the top", async (files) => files],
  ["in the problem's folder", async (files) => under("list/", files)],
  ["in folders of any name", async (files) => under("hw 3/final/", files)],
  [
    "in a zip with a folder in it",
    async (files) => ({ "list.zip": await zipOf(under("x/", files)) }),
  ],
])("a project %s is taken whole, without what was built", async (_, place) => {
  const files = await place({ ...project, ...stale });
  for (const problems of [[listProblem()], [listProblem(), "max"]]) {
    const { list, max } = await handedIn(files, { problems });
    expect(list.names).toEqual(built);
    expect(list.textOf("Makefile")).toBe("list: main.o node.o\n\tcc -o list main.o node.o\n");
    expect([list.guesses, max]).toEqual([undefined, undefined]);
  }
});

test.each(["", "Makefile", "src/main.c"])("a project on disk is found from %j", (start) => {
  const folder = folderWith(project);
  mkdirSync(join(folder, "obj"));
  const { files } = readProgram(findProgram(join(folder, start), endings, { commands: make }));
  expect(files.map(({ name }) => name).sort()).toEqual(built);
});

test("Canvas's marks are taken off the names that the build knows, and only those", async () => {
  const files = {
    "Makefile-1": MAKEFILE,
    "main-2.c": '#include "node.h"',
    "node-2.h": "",
    "node.c.txt": "",
    "part-1.c": "",
  };
  const { list } = await handedIn(files, { canvas: true, problems: [listProblem(), "max"] });
  expect(list.names).toEqual(["Makefile", "main.c", "node.c", "node.h", "part-1.c"]);
});

test("of two Makefiles, the one that makes the program is used, with a guess", async () => {
  const files = { Makefile: MAKEFILE, "Makefile-1": "tree: tree.o", "main.c": "" };
  const { list } = await handedIn(files, { canvas: true, problems: [listProblem()] });
  expect(list.textOf("Makefile")).toContain("list:");
  expect(list.guesses).toEqual(["Of Makefile, Makefile-1, Makefile was built as Makefile."]);
});

test.each([
  [
    ["cmake", "-B", "build"],
    { "CMakeLists.txt": "a", "src/CMakeLists.txt": "b", "src/list.c": "" },
  ],
  [["make", "-C", "code"], { "code/Makefile": "a", "code/list.c": "" }],
  [["cc", "-o", "list", "code/list.c"], { "code/list.c": "a", "tests/Makefile": "" }],
])("for %j, the top is where the commands find their files", async (step, files) => {
  const problems = [listProblem({ steps: [step], program: "list" }), "max"];
  const { list } = await handedIn(under("hw/", files), { problems });
  expect(list.names).toEqual(Object.keys(files).sort());
});

test("two different projects are not chosen between", async () => {
  const files = { ...under("a/", project), ...under("b/", { ...project, "gen.sh": "other" }) };
  expect((await handedIn(files, { problems: [listProblem()] })).list.verdict).toBe("JE");
});

test("a compiled program alone is no project", async () => {
  const { list } = await handedIn({ list: ELF, "list.o": ELF }, { problems: [listProblem()] });
  expect(list).toMatchObject({ verdict: "CE", message: expect.stringContaining("compiled") });
});

test("a Makefile beside source files makes them one student's, and not a class", async () => {
  const intake = await fromFolder(
    { Makefile: MAKEFILE, "a.c": "", "b.c": "" },
    { problems: [listProblem()] },
  );
  expect(intake.layout).toBe("single");
});
