import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { grade } from "../support/cli.ts";
import { folderWith } from "../support/files.ts";
import { fixtures, gradesOf, jsonOf, releases, textOf } from "./support.ts";

test.each(releases)(
  "the course of %s gets the same cases, grades and gradebook",
  async (release) => {
    const stored = join(fixtures, release);
    const storedRecord = jsonOf(stored, "reports/results.json");
    const course = folderWith();
    cpSync(join(stored, "course"), course, { recursive: true });
    const run = await grade(course, ["--roster", "roster.csv", "--gradebook", "sheet.csv"]);
    expect(run.exitCode, run.stderr).toBe(0);
    expect(gradesOf(run.record)).toEqual(gradesOf(storedRecord));
    const { title, problems, students } = storedRecord;
    expect(run.record).toMatchObject({ version: 1, title, problems, students });
    expect(textOf(course, "reports/gradebook.csv")).toBe(textOf(stored, "reports/gradebook.csv"));
  },
);
