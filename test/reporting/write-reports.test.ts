import { mkdirSync, readdirSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { checkFormats, writeReports, writeViews } from "../../harness/reporting/write-reports.ts";
import { folderWith, writeFiles } from "../support/files.ts";
import { recordOf, result, written } from "./records.ts";

const classOf = (...ids) => recordOf(ids.map((id) => result(id)));
const listing = (...path) => readdirSync(join(...path)).sort();

test("by default the record and four views are written, and nothing else is left", async () => {
  const { folder } = await written(classOf("a", "b"));
  expect(listing(folder)).toEqual([
    "feedback",
    "grades.csv",
    "index.html",
    "junit.xml",
    "results.json",
  ]);
  expect(listing(folder, "feedback")).toEqual(["a.html", "b.html"]);
});

test("the class page carries the licences of the code in it", async () => {
  const page = (await written(classOf("a"))).read("index.html");
  for (const name of ["preact", "highlight.js", "diff"])
    expect(page).toMatch(new RegExp(`^${name}\\n\\n.*Licen[cs]e`, "m"));
});

test("chosen formats and extra files go beside the record", async () => {
  const extraFiles = [{ path: "gradebook.csv", content: ["a,", "1"] }];
  const { folder, read } = await written(classOf("a"), { formats: ["csv"], extraFiles });
  expect(listing(folder)).toEqual(["gradebook.csv", "grades.csv", "results.json"]);
  expect(read("gradebook.csv")).toBe("a,1");
});

test("an unknown format, or Gradescope for a class, is refused before grading", () => {
  expect(() => checkFormats(["junt"])).toThrow(/no format "junt"\n.*Did you mean "junit"/);
  expect(() => checkFormats(["gradescope"], 2)).toThrow(/2 students\n.*--student/);
  expect(checkFormats(["gradescope", "csv", "csv"], 1)).toEqual(["gradescope", "csv"]);
});

test("the page of a student who is gone is removed, and the user's own files stay", async () => {
  const { folder } = await written(classOf("a", "gone"));
  writeFiles(folder, { "feedback/letter.html": "<p>mine</p>", "feedback/old.html/a.txt": "" });
  await writeReports(classOf("a"), folder);
  expect(listing(folder, "feedback")).toEqual(["a.html", "letter.html", "old.html"]);
});

test("writing the views leaves the record alone", async () => {
  const { folder, read } = await written(classOf("first"));
  await writeViews(classOf("second"), folder);
  expect(read("results.json")).toContain("first");
  expect(read("grades.csv")).toContain("second");
});

test("when one report cannot be written, all the old ones stay", async () => {
  const { folder, read } = await written(classOf("first"), { formats: ["csv"] });
  mkdirSync(join(folder, "junit.xml"));
  await expect(writeReports(classOf("second"), folder)).rejects.toThrow(
    /junit\.xml: this is a folder/,
  );
  expect(read("results.json") + read("grades.csv")).not.toContain("second");
});

test("an output folder that is a file is a fault with a remedy", async () => {
  const out = join(folderWith({ out: "" }), "out");
  await expect(writeReports(classOf("a"), out)).rejects.toThrow(/could not be written.*\n.*--out/);
});

test("what a crashed run left behind is cleared away", async () => {
  const folder = folderWith({ ".casejudge-lock/x": "", ".casejudge-staging-x/0": "" });
  for (const name of listing(folder)) utimesSync(join(folder, name), 1, 1);
  await writeReports(classOf("a"), folder, { formats: [] });
  expect(listing(folder)).toEqual(["results.json"]);
});

test("ids that look like paths, or like each other, each get their own feedback page", async () => {
  const ids = ["../up", "a/b", "a_b", "A_b", "CON", "..", "x".repeat(300), "学生 一"];
  const { folder } = await written(classOf(...ids), { formats: ["feedback"] });
  expect(listing(folder)).toEqual(["feedback", "results.json"]);
  expect(listing(folder, "feedback")).toHaveLength(ids.length);
  expect(listing(folder, "feedback")).toContain("学生 一.html");
});
