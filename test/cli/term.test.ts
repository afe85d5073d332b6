import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { parse } from "csv-parse/sync";
import { stringify } from "csv-stringify/sync";
import { expect, test } from "vitest";
import yauzl from "yauzl";
import { casejudge } from "../support/cli.ts";
import { folderWith } from "../support/files.ts";
import { zipOf } from "../support/zip.ts";

const reading = 'const [a, b] = require("fs").readFileSync(0, "utf8").split(" ").map(Number);\n';
const programs = {
  sum: `${reading}console.log(a + b);\n`,
  max: `${reading}console.log(Math.max(a, b));\n`,
};

const courseFiles = {
  "course.yaml": `
timeZone: Europe/Lisbon
groupSize: 2
latePenalty: { perDay: 10%, grace: 15min, atMost: 50% }
assignments:
  hw1: { problems: [sum], due: 2025-10-05 23:59, gradebookColumn: Homework 1 }
  hw2: { problems: [max], due: 2025-10-25 23:59, gradebookColumn: Homework 2 }
`,
  "overrides.yaml":
    "- { student: s2@example.edu, assignment: hw2, due: 2025-10-28 12:00, reason: Illness }\n",
  "cases/sum/problem.yaml": "marks: [{ name: style, points: 20 }]\n",
  "cases/sum/sample/1.in": "1 2\n",
  "cases/sum/sample/1.out": "3\n",
  "cases/max/sample/1.in": "1 2\n",
  "cases/max/sample/1.out": "2\n",
};

// One is late twice, the second time by a day of 25 hours. Two has an extension for hw2 alone.
// Three and Four are a pair.
const names = ["One", "Two", "Three", "Four"];
const times = {
  hw1: ["2025-10-07 09:00", "2025-10-06 09:00", "2025-10-06 00:10", "2025-10-06 00:10"],
  hw2: ["2025-10-26 23:30", "2025-10-28 11:00", "2025-10-25 20:00", "2025-10-25 20:00"],
};
const groupOf = (at) => (at < 2 ? `Solo ${names[at]}` : "Pair 1");
const emailOf = (at) => `s${at + 1}@example.edu`;
const asMoodleWrites = (time) =>
  new Date(`${time}Z`)
    .toLocaleString("en-AU", { dateStyle: "full", timeStyle: "short", timeZone: "UTC" })
    .replace(" at ", ", ");

const canvas = {
  download: (source, upload) => ({
    [`onestudent_LATE_101_${upload}1_main.js`]: source,
    [`twostudent_LATE_102_${upload}2_main.js`]: source,
    [`pair1_103_${upload}3_main.js`]: source,
  }),
  roster: (assignment) => [
    ["name", "email", "group", "submitted"],
    ...names.map((name, at) => [
      `Student ${name}`,
      emailOf(at),
      groupOf(at),
      times[assignment][at],
    ]),
  ],
  sheet: () => [
    ["Student", "ID", "SIS Login ID", "Section", "Homework 1 (501)", "Homework 2 (502)"],
    ["Points Possible", "", "", "", "100", "10"],
    ...names.map((name, at) => [`${name}, Student`, 101 + at, emailOf(at), "A", "", ""]),
  ],
  gradesIn: (rows, assignment) =>
    rows.slice(1).map((row) => row[assignment === "hw1" ? "Homework 1 (501)" : "Homework 2 (502)"]),
  returned: [/^onestudent_LATE_101_901_/, /^pair1_103_903_/, /^twostudent_LATE_102_902_/],
};

const moodle = {
  download: (source) =>
    Object.fromEntries(
      [0, 1, 2].map((at) => [`${groupOf(at)}_${at + 1}_assignsubmission_file/main.js`, source]),
    ),
  sheet: (assignment) => [
    [
      ...["Identifier", "Full name", "Email address", "Status", "Group", "Grade", "Maximum grade"],
      ...["Last modified (submission)", "Last modified (grade)", "Feedback comments"],
    ],
    ...names.map((name, at) => [
      ...[`Participant ${11 + at}`, `Student ${name}`, emailOf(at)],
      assignment === "hw2" && at > 1 ? "Submitted" : "Submitted - some time late",
      ...[groupOf(at), "", assignment === "hw1" ? 100 : 10],
      ...[asMoodleWrites(times[assignment][at]), "-", ""],
    ]),
  ],
  gradesIn: (rows) => rows.map((row) => row.Grade),
  returned: [/^Pair 1_3_assign/, /^Solo One_1_assign/, /^Solo Two_2_assign/],
};

/** The files of a zip as [name, text], by name. */
async function filesIn(path) {
  const zip = await yauzl.openPromise(path);
  const files = [];
  for await (const entry of zip.eachEntry())
    files.push([entry.fileName, await text(await zip.openReadStreamPromise(entry))]);
  return files.sort(([a], [b]) => a.localeCompare(b));
}

test.each([
  ["Canvas", canvas],
  ["Moodle", moodle],
])(
  "a term in %s goes from the downloads to the filled sheets and the feedback",
  async (_, system) => {
    const course = folderWith({
      ...courseFiles,
      "hw1.zip": await zipOf(system.download(programs.sum, 90)),
      "hw2.zip": await zipOf(system.download(programs.max, 95)),
    });
    const save = (name, rows, options) =>
      writeFileSync(join(course, name), stringify(rows, options));
    const rowsOf = (path) => parse(readFileSync(join(course, path)), { columns: true, bom: true });
    async function grade(assignment, ...more) {
      save("export.csv", system.sheet(assignment));
      if (system.roster) save("roster.csv", system.roster(assignment));
      const args = ["--assignment", assignment, "--submissions", `${assignment}.zip`, ...more];
      const sheets = [
        "--gradebook",
        "export.csv",
        ...(system.roster ? ["--roster", "roster.csv"] : []),
      ];
      const run = await casejudge(["grade", ...args, ...sheets], { cwd: course });
      expect(run, run.stderr).toMatchObject({ exitCode: 0 });
      return system.gradesIn(rowsOf(`reports/${assignment}/gradebook.csv`), assignment);
    }

    expect(await grade("hw1")).toEqual(["", "", "", ""]);
    const marked = rowsOf("reports/hw1/marks.csv").map((row) => ({
      ...row,
      style: /One|Two/.test(row.name) ? "20" : "12,5",
      comment: "Name your variables",
    }));
    save("marked.csv", marked, { header: true, delimiter: ";" });
    expect(await grade("hw1", "--marks", "marked.csv")).toEqual(["80", "90", "92.5", "92.5"]);
    const firstRecord = readFileSync(join(course, "reports/hw1/results.json"), "utf8");

    expect(await grade("hw2")).toEqual(["9", "10", "10", "10"]);
    expect(readFileSync(join(course, "reports/hw1/results.json"), "utf8")).toBe(firstRecord);
    expect(existsSync(join(course, "reports/results.json"))).toBe(false);

    const returned = await filesIn(join(course, "reports/hw1/feedback.zip"));
    const pagesFor = (form) => returned.filter(([name]) => form.test(name)).map(([, page]) => page);
    for (const form of system.returned) expect(pagesFor(form)[0]).toContain("Name your variables");
    expect(pagesFor(/^(one|Solo One)/)[0]).toContain("2 days late");
    expect(pagesFor(/^pair/i)[0]).toMatch(/Four/);
    const second = await filesIn(join(course, "reports/hw2/feedback.zip"));
    expect(second.find(([name]) => /two/i.test(name))[1]).toContain("Illness");
    const { students } = JSON.parse(firstRecord);
    expect(students.filter(({ group }) => /^Pair 1/.test(group))).toHaveLength(2);
  },
);

test("the whole term counts only what is due, and shards, merge and view agree", async () => {
  const course = folderWith({
    ...courseFiles,
    "course.yaml": courseFiles["course.yaml"].replace("2025-10-25", "2099-10-25"),
    "overrides.yaml": "",
    "submissions/s1/sum.js": programs.sum,
    "submissions/s2/sum.js": `${programs.sum}// another\n`,
    "roster.csv": "id,submitted\ns1,2025-10-06 09:00\ns2,2025-10-05 09:00\n",
    "marks.csv": "student,problem,style\ns1,sum,20\ns2,sum,10\n",
    "export.csv": "id,Homework 1 /100,Homework 2 /100\ns1,,\ns2,,\n",
  });
  const run = (line) => casejudge(line.split(" "), { cwd: course });
  const contentOf = (path) => readFileSync(join(course, path), "utf8");
  const sheets = "--marks marks.csv --gradebook export.csv";
  const filled = "id,Homework 1 /100,Homework 2 /100\ns1,90,\ns2,90,\n";

  const whole = await run(`grade --roster roster.csv ${sheets} --fail-under 90 --require-pass`);
  expect(whole, whole.stderr).toMatchObject({ exitCode: 0 });
  expect(contentOf("reports/gradebook.csv")).toBe(filled);

  for (const part of [1, 2])
    await run(`grade --assignment hw1 --roster roster.csv --shard ${part}/2 --out shards/${part}`);
  const merged = await run(`merge shards ${sheets} --fail-under 91`);
  expect(merged, merged.stderr).toMatchObject({ exitCode: 1 });
  expect(contentOf("reports/hw1/gradebook.csv")).toBe(filled);
  const resultsIn = (folder) => JSON.parse(contentOf(`${folder}/results.json`)).results;
  expect(resultsIn("reports/hw1")).toEqual(resultsIn("reports").filter((each) => !each.notYetDue));
  expect((await run("view --assignment hw1 --no-open")).stdout).toContain("reports/hw1/");

  const early = await run("grade --assignment hw2 --dry-run");
  expect(early.stdout).toMatch(/max +sum.js.*hw2 is not yet due/s);
});
