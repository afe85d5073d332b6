import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { addProblem, initCourse } from "../../harness/commands/scaffold.ts";
import { folderWith } from "../support/files.ts";

const read = (...parts) => readFileSync(join(...parts), "utf8");
const listing = (folder) => readdirSync(folder, { recursive: true }).sort();

test("init makes missing folders, and has git ignore the reports and the cache", () => {
  const { root, written } = initCourse(join(folderWith(), "autumn term/course"));
  expect(written).toEqual(
    expect.arrayContaining(["cases/sum/generator.ts", "reference/sum.ts", "course.yaml"]),
  );
  expect(read(root, ".gitignore")).toBe("/reports/\n.casejudge/\n");
});

test("init keeps a repository's own README and .gitignore", () => {
  const folder = folderWith({ "README.md": "mine", ".gitignore": "also mine" });
  expect(initCourse(folder).kept).toEqual([".gitignore", "README.md"]);
  expect([read(folder, "README.md"), read(folder, ".gitignore")]).toEqual(["mine", "also mine"]);
});

test.each(["course.yaml", "cases/other/1.in", "submissions/s01/sum.py"])(
  "init writes nothing beside %s",
  (name) => {
    const folder = folderWith({ [name]: "mine" });
    const before = listing(folder);
    expect(() => initCourse(folder)).toThrow(/already holds .*nothing was written/);
    expect(listing(folder)).toEqual(before);
  },
);

test("init neither writes through a broken link nor into a file", () => {
  const folder = folderWith({ file: "mine" });
  symlinkSync(join(folder, "elsewhere"), join(folder, "course.yaml"));
  expect(() => initCourse(folder)).toThrow("already holds course.yaml");
  expect(() => initCourse(join(folder, "file"))).toThrow("cannot be created");
  expect(listing(folder)).toEqual(["course.yaml", "file"]);
});

test("the examples are the five problems and their class, with no generated case", () => {
  const { root, written } = initCourse(folderWith(), { examples: true });
  const ids = ["double-end-queue", "int-array", "string-successor", "twochar", "vector-dot"];
  expect(readdirSync(join(root, "cases")).sort()).toEqual(ids);
  expect(written).toEqual(
    expect.arrayContaining(["submissions/expected.yaml", "reference/twochar.ts"]),
  );
  expect(written.filter((name) => name.includes("/secret/"))).toEqual([]);
  expect(read(root, ".gitignore")).toContain("/cases/twochar/secret/\n");
});

test.each([
  ["two-sum", "Two sum"],
  ["1001", "1001"],
  ["null", "Null"],
  ["größe", "Größe"],
])("new %s has the title %s", (id, title) => {
  const course = folderWith({ "course.yaml": "" });
  addProblem(course, id);
  expect(parse(read(course, "cases", id, "problem.yaml")).title).toBe(title);
  expect(existsSync(join(course, "reference", `${id}.ts`))).toBe(true);
});

test.each(["", "../up", "a/b", ".hidden", "two words", "sum.ts", "$&", "x".repeat(65)])(
  "new refuses the id %j",
  (id) => {
    expect(() => addProblem(folderWith({ "course.yaml": "" }), id)).toThrow(
      "cannot be a problem's id",
    );
  },
);

test.each(["cases/Two_Sum/1.in", "reference/two-sum.cpp"])(
  "new two-sum writes nothing beside %s",
  (name) => {
    const course = folderWith({ "course.yaml": "", [name]: "mine" });
    const before = listing(course);
    expect(() => addProblem(course, "two-sum")).toThrow("already exists");
    expect(listing(course)).toEqual(before);
  },
);

test("new takes back what it wrote when it cannot finish", () => {
  const course = folderWith({ "course.yaml": "", reference: "a file in the way" });
  expect(() => addProblem(course, "sum")).toThrow("nothing was written");
  expect(listing(course)).toEqual(["course.yaml", "reference"]);
});

test("new outside a course points to init", () => {
  expect(() => addProblem(folderWith(), "sum")).toThrow("casejudge init");
});
