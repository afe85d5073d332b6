import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { gradeCourse } from "../../harness/commands/grade-course.ts";
import { cSum, jsSum, sumCases, sumCourse, verdictsOf } from "../support/courses.ts";
import { writeFiles } from "../support/files.ts";

/** Grades, and calls `meddle` once the cases are prepared and before any is judged. */
async function gradeMeddling(course, meddle) {
  const once = vi.fn().mockImplementationOnce(meddle);
  const record = await gradeCourse(course, {
    onProgress: ({ phase }) => phase === "Judging" && once(),
  });
  return record.results[0];
}

test.each([
  ["cases/sum/secret/2.in", "20 23\n"],
  ["cases/sum/secret/2.out", "43\n"],
])("an edit of %s in mid-run is JE, and leaves no wrong verdict behind", async (name, text) => {
  const course = sumCourse();
  const during = await gradeMeddling(course, () => writeFiles(course, { [name]: text }));
  expect(verdictsOf(during)).toEqual(["AC", "JE", "AC"]);
  expect(during.message).toContain(`${name} was changed or removed during the run`);
  expect((await gradeCourse(writeFiles(course, sumCases))).results[0].verdict).toBe("AC");
});

test("saving a case file as it was changes nothing", async () => {
  const course = sumCourse();
  expect((await gradeMeddling(course, () => writeFiles(course, sumCases))).verdict).toBe("AC");
});

test("deleting the cache in mid-run costs only the cases that lay in it, and only for that run", async () => {
  const course = sumCourse(undefined, {
    "reference/sum.js": jsSum,
    "cases/sum/secret/3.in": "7 8\n",
  });
  const during = await gradeMeddling(course, () =>
    rmSync(join(course, ".casejudge"), { recursive: true }),
  );
  expect(verdictsOf(during)).toEqual(["AC", "AC", "JE", "AC"]);
  expect(during.message).toContain("The cache was changed or removed");
  expect((await gradeCourse(course)).results[0].verdict).toBe("AC");
});

test("the reference's answer to an input that was edited meanwhile is not kept", async () => {
  const course = sumCourse(
    { a: cSum },
    { "reference/sum.c": cSum, "cases/sum/secret/3.in": "7 8\n" },
  );
  const [input, mark] = [join(course, "cases/sum/secret/3.in"), join(course, "edited")];
  // The validator runs after the inputs are hashed, and before the reference.
  const validator = `import fs from "node:fs";
    export default (reader) => {
      reader.end = () => {};
      if (fs.existsSync(${JSON.stringify(mark)})) fs.writeFileSync(${JSON.stringify(input)}, "7 9\\n");
    };`;
  writeFiles(course, { "cases/sum/validator.ts": validator, edited: "" });
  await expect(gradeCourse(course)).rejects.toThrow("3.in: was changed or removed during the run");
  rmSync(mark);
  writeFileSync(input, "7 8\n");
  expect((await gradeCourse(course)).results[0].verdict).toBe("AC");
});

test("a message names no folder of the run that saved it", async () => {
  const course = sumCourse(undefined, {
    "cases/sum/check.c":
      "#include <stdio.h>\nint main(int n, char **paths) { fputs(paths[2], stderr); return 1; }",
    "cases/sum/problem.yaml": "checker: { program: check.c, protocol: testlib }",
  });
  expect((await gradeCourse(course)).results[0].message).toBe("sample/1: submission.out");
});
