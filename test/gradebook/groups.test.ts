import { expect, test } from "vitest";
import { deliveriesOf } from "../../harness/reporting/formats/feedback-zip/deliveries.ts";
import { gradeOnPaper, termYaml, work } from "./term-support.ts";

const onTime = "2025-10-05 10:00";
const rosterOf = (...rows) => ["id,group,submitted", ...rows].join("\n");

test("partners share each problem, with its time, and a PDF is no rival", async () => {
  const graded = await gradeOnPaper({
    ...work("a/sum.py", "b/max.py", "b/sum.pdf", "d/sum.py"),
    "roster.csv": rosterOf(
      "a,Pair 1,2025-10-06 10:00",
      `b,pair1,${onTime}`,
      "c,-,",
      `d,-,${onTime}`,
    ),
  });
  expect(graded.scores("sum")).toEqual({ a: 90, b: 90, c: 0, d: 100 });
  expect(graded.scores("max")).toEqual({ a: 100, b: 100, c: 0, d: 0 });
  expect(graded.result("b").handedInBy).toBe("a");
  expect(graded.warnings).toContain("get a partner's work: a (from b); b (from a)");
});

test("the same work counts from its first hand-in, and different work is not shared", async () => {
  const graded = await gradeOnPaper({
    ...work("a/sum.py", "b/Sum.py", "c/sum.py", "c/max.py"),
    "submissions/d/sum.py": "print(1 + 2)\n",
    "roster.csv": rosterOf(
      ...["a,1,2025-10-07 10:00", `b,1,${onTime}`],
      ...[`c,2,${onTime}`, "d,2,2025-10-06 10:00", "e,2,"],
    ),
  });
  expect(graded.scores("sum")).toEqual({ a: 100, b: 100, c: 100, d: 90, e: 0 });
  expect(graded.scores("max")).toMatchObject({ c: 100, d: 0 });
  expect(graded.warnings).toMatch(
    /^The members of the group "2" .* different work for sum.*c, d, e/,
  );
});

test("lab sections share nothing, unless the course says that groups are so large", async () => {
  const absent = [..."cdefgh"].map((id) => `${id},Tuesday,`);
  const files = {
    ...work("a/sum.py", "x/sum.py"),
    "roster.csv": rosterOf(`a,Tuesday,${onTime}`, ...absent, `x,Friday,${onTime}`, "y,Friday,"),
  };
  const withSize = (size) =>
    gradeOnPaper({ ...files, "course.yaml": termYaml(`groupSize: ${size}`) });
  const [usual, alone, large] = [await gradeOnPaper(files), await withSize(1), await withSize(7)];
  expect([usual, alone, large].map(({ scores }) => scores().c + scores().y)).toEqual([0, 0, 200]);
  expect(usual.warnings).toContain("taken for sections");
  expect(alone.warnings + large.warnings).toBe("");
});

test("a folder is a student's before it is a group's", async () => {
  const { scores } = await gradeOnPaper({
    ...work("1/sum.py", "team-b/sum.py"),
    "roster.csv": `id,group\n1,2\n2,1\n3,1\n4,Team B\n5,Team B\n`,
  });
  expect(scores()).toEqual({ 1: 100, 2: 0, 3: 0, 4: 100, 5: 100 });
});

test("an extension is one member's, unless it names the group", async () => {
  const withExtension = (student) =>
    gradeOnPaper({
      ...work("a/sum.py", "z/sum.py"),
      "roster.csv": rosterOf("a,Pair 1,", "b,Pair 1,2025-10-06 10:00", `z,,${onTime}`),
      "overrides.yaml": `- { student: ${student}, assignment: hw1, due: 2025-10-07, reason: Ill }`,
    });
  const personal = await withExtension("b");
  expect(personal.scores()).toMatchObject({ a: 90, b: 100 });
  expect(personal.warnings).toMatch(/partner's alone: a\./);
  expect((await withExtension("Pair 1")).scores()).toMatchObject({ a: 100, b: 100 });
});

test("Moodle's Group column joins members' own folders, but not the ungrouped", async () => {
  const groups = ["Pair", "Pair", "Default group", "Default group"];
  const rows = groups.map((group, at) => `Participant ${at},Name ${"ABCD"[at]},${group},,100`);
  const { scores } = await gradeOnPaper({
    ...work("Name A_0_assignsubmission_file/sum.py", "Name C_2_assignsubmission_file/sum.py"),
    "export.csv": ["Identifier,Full name,Group,Grade,Maximum grade", ...rows].join("\n"),
  });
  expect(scores()).toEqual({ "Name A_0": 100, "Name B_1": 100, "Name C_2": 100 });
});

test("Gradescope's members are a group, and one who hands in again alone is named", async () => {
  const entry = (number, ...sids) =>
    `submission_${number}:\n  :submitters:\n${sids.map((sid) => `  - :sid: ${sid}\n`).join("")}`;
  const { record, warnings } = await gradeOnPaper({
    ...work("submission_1/sum.py", "submission_2/sum.py", "submission_3/max.py"),
    "submissions/submission_metadata.yml": entry(1, "a", "b") + entry(2, "c", "d") + entry(3, "d"),
  });
  expect(record.students.map(({ group }) => group?.at(-1))).toEqual(["1", "1", "2", undefined]);
  expect(warnings).toContain(
    "c, d handed in submission_2 together, but d handed in different work",
  );
});

test.each([
  ["10/06/2025 10:00", "09/30/2025 10:00", 100],
  ["2025-10-05T22:00:00-04:00", "2025-10-05T23:30:00+02:00", 100],
  ["2025-10-07 10:00", "2025-10-06 10:00", 90],
  ["2025-10-06 10:00", "last Friday", "open"],
])("of the same work at %s and %s, the earlier counts", async (first, second, score) => {
  const { scores } = await gradeOnPaper({
    ...work("a/sum.py", "b/sum.py"),
    "roster.csv": rosterOf(`a,1,${first}`, `b,1,${second}`, "c,1,"),
  });
  expect(scores()).toEqual({ a: score, b: score, c: score });
});

test("a partner from the roster gets feedback by the number in Moodle's worksheet", async () => {
  const { record, gradebook } = await gradeOnPaper({
    ...work("Student One_11_assignsubmission_file/sum.py"),
    "roster.csv": "email,group\ns01@example.edu,1\ns02@example.edu,1\n",
    "overrides.yaml": "- { student: s02@example.edu, problem: sum, add: -10, reason: Absent }",
    "export.csv": [
      "Identifier,Full name,Email address,Grade,Maximum grade",
      "Participant 11,Student One,s01@example.edu,,200",
      "Participant 12,Student Two,s02@example.edu,,200",
    ].join("\n"),
  });
  const { deliveries } = deliveriesOf(record);
  expect(deliveries.map(({ address }) => address.prefix)).toEqual([
    "Student One_11",
    "Student Two_12",
  ]);
  expect(gradebook.fill(record).file.content.join("")).toContain("s02@example.edu,90,");
});
