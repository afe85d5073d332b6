import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { parse } from "yaml";
import { findCommand } from "../../harness/common/machine.ts";
import { grade, repository } from "../support/cli.ts";
import { folderWith } from "../support/files.ts";
import { describeIf } from "../support/requires.ts";

const expected = Object.entries(
  parse(readFileSync(join(repository, "submissions/expected.yaml"), "utf8")),
).flatMap(([student, problems]) =>
  Object.entries(problems).map(([problem, each]) => ({
    student,
    problem,
    ...(typeof each === "string" ? { verdict: each } : each),
  })),
);

const starters = readdirSync(join(repository, "cases")).flatMap((problem) =>
  readdirSync(join(repository, "cases", problem))
    .filter((name) => name === "starter")
    .flatMap(() => ["cpp", "typescript"].map((language) => ({ problem, language }))),
);

const hasAll = ["gcc", "g++", "javac", "python3"].every((tool) => findCommand(tool));

describeIf(hasAll, "gcc, g++, javac or python3 is not installed", "the example course", () => {
  let graded: Awaited<ReturnType<typeof grade>>;
  beforeAll(async () => {
    const course = folderWith();
    const copy = (from, to = from) =>
      cpSync(join(repository, from), join(course, to), { recursive: true });
    for (const name of ["course.yaml", "cases", "reference", "submissions"]) copy(name);
    for (const { problem, language } of starters) {
      copy(`cases/${problem}/starter/${language}`, `submissions/starter-${language}`);
    }
    graded = await grade(course);
    expect(graded.exitCode, graded.stdout + graded.stderr).toBe(0);
  });

  test.each(expected)("gives $student $verdict on $problem", (each) => {
    const result = graded.result(each.student, each.problem);
    expect(result, result?.message).toMatchObject(each);
  });

  test("states every verdict of the class, which uses every language and earns every verdict", () => {
    const results = graded.record.results.filter(({ student }) => student.startsWith("student-"));
    const distinct = (key) => [...new Set(results.flatMap((result) => result[key] ?? []))].sort();
    expect(results).toHaveLength(expected.length);
    expect(distinct("language")).toEqual([
      "c",
      "cpp",
      "java",
      "javascript",
      "python",
      "typescript",
    ]);
    expect(distinct("verdict")).toEqual(["AC", "CE", "MISSING", "MLE", "OLE", "RE", "TLE", "WA"]);
  });

  test("tells the table-order encoder that it is not minimal", () => {
    expect(graded.result("student-02", "twochar").message).toContain("not minimal");
  });

  test.each(starters)(
    "builds the $language starter of $problem, which does not pass",
    ({ problem, language }) => {
      expect(graded.result(`starter-${language}`, problem).verdict).toMatch(/^(WA|RE)$/);
    },
  );
});
