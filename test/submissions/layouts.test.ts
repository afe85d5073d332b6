import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith } from "../support/files.ts";
import { zipOf } from "../support/zip.ts";
import { fromFolder, fromZip, read, summary } from "./support.ts";

const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));
const attempt = (user, day) => `HW_1_${user}_attempt_2026-03-0${day}-10-00-00`;

const downloads = {
  canvas: {
    files: {
      "onestudent_101_9001_sum.py": "a",
      "onestudent_101_9002_Max-1.py": "b",
      "twostudent_LATE_102_9003_hw.zip": await zipOf({
        "hw/sum.py": "c",
        "__MACOSX/hw/._sum.py": "x",
      }),
      "threestudent_103_text.html": "<p>none</p>",
      "LATE_anon_aB3x9_9004_sum.py": "d",
    },
    expected: {
      onestudent_101: { sum: "a", max: "b" },
      twostudent_102: { sum: "c (late)" },
      threestudent_103: {},
      anon_aB3x9: { sum: "d (late)" },
    },
  },
  moodle: {
    files: {
      "Student One_11_assignsubmission_file/sum.py": "a",
      "Student One_11_assignsubmission_onlinetext/onlinetext.html": "hello",
      "Student Two_12_assignsubmission_file_/src/max.py": "b",
      "Student Twö_13_assignsubmission_file_sum.py": "c",
    },
    expected: {
      "Student One_11": { sum: "a" },
      "Student Two_12": { max: "b" },
      "Student Twö_13": { sum: "c" },
    },
  },
  blackboard: {
    files: {
      [`${attempt("s_01", 1)}_sum.py`]: "old",
      [`${attempt("s_01", 1)}_max.py`]: "old",
      [`${attempt("s_01", 2)}_sum.py`]: "new",
      [`${attempt("s_01", 2)}.txt`]: "Name: Student One (s_01)\r\nAssignment: HW_1\r\n",
      [`${attempt("s_02", 1)}_max.py`]: "b",
    },
    expected: { s_01: { sum: "new" }, s_02: { max: "b" } },
  },
  gradescope: {
    files: {
      "submission_9/sum.py": "old",
      "submission_10/sum.py": "a",
      "submission_11/max.py": "b",
      "submission_metadata.yml": `---
submission_9:
  :submitters:
  - :name: Student One
    :sid: '007'
submission_10:
  :submitters:
  - :name: Student One
    :sid: '007'
    :email: one@example.edu
  - :name: Student Two
    :sid: 008
  :created_at: 2026-03-01 10:00:00.000000000 Z
  :results:
    output: |
      :submitters:
      - :sid: 666
submission_11:
  :submitters:
  - :name: Student Three
    :sid:
`,
    },
    expected: { "007": { sum: "a" }, "008": { sum: "a" }, submission_11: { max: "b" } },
  },
  folders: {
    files: {
      "s01/sum.py": "a",
      "s02/src/max.py": "b",
      "s03.zip": await zipOf({ "sum.py": "c" }),
      "expected.yaml": "",
    },
    expected: { s01: { sum: "a" }, s02: { max: "b" }, s03: { sum: "c" } },
  },
};

describe.each(Object.entries(downloads))(
  "a download in the %s layout",
  (layout, { files, expected }) => {
    test.each([
      ["as a zip", () => fromZip(files)],
      ["unpacked", () => fromFolder(files)],
      ["as a zip with a folder around it", () => fromZip(under("export", files))],
      ["unpacked inside two folders", () => fromFolder(under("week/export", files))],
      [
        "as a zip alone in a folder",
        async () => fromFolder({ "download.zip": await zipOf(files) }),
      ],
      ["with the layout named", () => fromZip(under("export", files), { layout })],
    ])("gives each student's work %s", async (_, take) => {
      const intake = await take();
      expect(summary(intake)).toEqual(expected);
      expect(intake).toMatchObject({ layout, warnings: [] });
    });
  },
);

test("names and ids come from the download where it has them", async () => {
  const first = async (layout) => (await fromZip(downloads[layout].files)).students[0];
  expect(await first("moodle")).toMatchObject({ name: "Student One", lmsId: "11" });
  expect(await first("gradescope")).toMatchObject({
    name: "Student One",
    otherIds: ["one@example.edu"],
  });
  expect(await first("blackboard")).toMatchObject({
    name: "Student One",
    notes: ["The last of 2 attempts was taken: 2026-03-02-10-00-00."],
  });
});

test("Blackboard usernames with an underscore stay whole without receipts", async () => {
  const intake = await fromZip({
    [`${attempt("a_x", 1)}_sum.py`]: "a",
    [`${attempt("b_x", 1)}_sum.py`]: "b",
  });
  expect(summary(intake)).toEqual({ a_x: { sum: "a" }, b_x: { sum: "b" } });
});

test("of two Canvas uploads of one file the later is taken, with a note", async () => {
  const intake = await fromZip({
    "one_1_10_sum.py": "old",
    "one_LATE_1_12_sum-1.py": "new",
    "one_1_11_max.py": "m",
  });
  expect(summary(intake)).toEqual({ one_1: { sum: "new (late)", max: "m" } });
  expect(intake.students[0].notes).toEqual([
    "sum-1.py is the last of 2 uploads for sum, and was taken.",
  ]);
});

test("Canvas files that differ in more than the upload mark are not chosen between", async () => {
  expect(
    summary(await fromZip({ "one_1_10_sum.py": "a", "one_1_12_sum.cpp": "b" })).one_1.sum,
  ).toMatch(/^JE/);
  const parts = await fromZip(
    { "one_1_10_part-1.py": "a", "one_1_12_part-2.py": "b" },
    { problems: ["sum"] },
  );
  expect(summary(parts).one_1.sum).toMatch(/^JE/);
});

test("folders with numbers in their names are not taken for Canvas files", async () => {
  const intake = await fromFolder({ "cs_1_2026_a/sum.py": "a", "cs_1_2026_b/sum.py": "b" });
  expect(Object.keys(summary(intake))).toEqual(["cs_1_2026_a", "cs_1_2026_b"]);
});

test("what belongs to no student is named in a warning", async () => {
  const intake = await fromFolder({ "s01/sum.py": "a", "s02/sum.py": "b", "sum.py": "stray" });
  expect(intake.warnings).toEqual(["Belongs to no student in the folders layout: sum.py."]);
});

test("a wrong or unknown layout is refused", async () => {
  await expect(fromFolder({ "s01/sum.py": "a" }, { layout: "canvas" })).rejects.toThrow(
    /canvas layout: s01/,
  );
  await expect(fromFolder({}, { layout: "modle" })).rejects.toThrow('Did you mean "moodle"?');
});

test("a student's folder that is a link gets no grade, and says why", async () => {
  const folder = folderWith({ "s01/sum.py": "a" });
  symlinkSync(join(folder, "s01"), join(folder, "s02"));
  expect(summary(await read(folder)).s02.sum).toMatch(/^JE.*symbolic link/);
});

describe("one student's own folder", () => {
  test.each([
    ["files at the top", { "sum.py": "a", "README.md": "", "tests/test_sum.py": "t" }],
    ["files in src/", { "src/sum.py": "a", "docs/notes.md": "" }],
    ["a folder for each problem", { "sum/main.py": "a" }],
    ["names with other words", { "hw1_sum_final.py": "a" }],
    ["one more folder of code", { "sum.py": "a", "scratch/try.py": "t" }],
  ])("is recognised with %s", async (_, files) => {
    const intake = await read(join(folderWith(under("repo", files)), "repo"));
    expect(intake.layout).toBe("single");
    expect(summary(intake).repo.sum).toBe("a");
    expect(summary(await fromFolder(files, { student: "s07" })).s07.sum).toBe("a");
  });

  test("never has the course's reference taken for its answer", async () => {
    const root = folderWith({
      "sum.py": "mine",
      "reference/max.py": "right",
      "cases/max/1.in": "",
    });
    const intake = await read(root, { courseRoot: root, student: "s01" });
    expect(summary(intake)).toEqual({ s01: { sum: "mine" } });
  });

  test("is not made up from a class when the student's id is mistyped", async () => {
    const intake = await fromFolder({ "s01/sum.py": "a" }, { student: "s1" });
    expect(summary(intake)).toEqual({ s01: { sum: "a" } });
  });

  test("is not mistaken for a class when it is the only student in one", async () => {
    const intake = await fromFolder({ "s01/v1/sum.py": "a", "s01/v2/sum.py": "b" });
    expect(Object.keys(summary(intake))).toEqual(["s01"]);
  });
});

test("numbered students are told from numbered problems", async () => {
  const intake = await fromFolder(
    { "1/1.py": "a", "1/2.py": "b", "2/1.py": "c" },
    { problems: ["1", "2"] },
  );
  expect(summary(intake)).toEqual({ 1: { 1: "a", 2: "b" }, 2: { 1: "c" } });
});

describe("a flat folder", () => {
  test("has a student for each file where there is one problem", async () => {
    const files = {
      "student-01.py": "a",
      "student-02.cpp": "b",
      "s03_sum.py": "c",
      "s04.pdf": "%PDF-",
    };
    expect(summary(await fromFolder(files, { problems: ["sum"] }))).toEqual({
      "student-01": { sum: "a" },
      "student-02": { sum: "b" },
      s03: { sum: "c" },
      s04: { sum: "CE: s04.pdf is a PDF, not source code." },
    });
  });

  test("has the student and the problem in each name where there are more", async () => {
    const files = { "s01_sum.py": "a", "s01_two_sum.py": "b", "sum-s02.py": "c" };
    expect(summary(await fromFolder(files, { problems: ["sum", "two-sum"] }))).toEqual({
      s01: { sum: "a", "two-sum": "b" },
      s02: { sum: "c" },
    });
  });

  test("is one student's if it has a main file", async () => {
    const intake = await fromFolder(
      { "main.py": "import util", "util.py": "u" },
      { problems: ["sum"] },
    );
    expect(Object.values(summary(intake))).toEqual([{ sum: "import util + u" }]);
  });
});

test("a Moodle student whose name starts with a dot is no hidden file", async () => {
  const intake = await fromZip({ ". One_11_assignsubmission_file/sum.py": "a" });
  expect(summary(intake)).toEqual({ ". One_11": { sum: "a" } });
});

test("a folder called submissions is a class, even of one, and with a stray file", async () => {
  const root = folderWith({ "submissions/s01/sum.py": "a", "submissions/sum.py": "stray" });
  expect(summary(await read(join(root, "submissions")))).toEqual({ s01: { sum: "a" } });
});
