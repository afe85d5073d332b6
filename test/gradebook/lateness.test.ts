import { stringify } from "csv-stringify/sync";
import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { gradeOnPaper, termYaml, work } from "./term-support.ts";

/** One student for each time, called s0, s1 and so on. */
const classWith = (times, files = {}) => ({
  ...work(...times.map((_, at) => `s${at}/sum.py`), "other/max.py"),
  "roster.csv": stringify([
    ["id", "submitted"],
    ["other", "2025-10-01 10:00"],
    ...times.map((time, at) => [`s${at}`, time]),
  ]),
  ...files,
});
const scoresOf = ({ scores }) => Object.values(scores()).slice(1);
const inOctober = (...times) => times.map((time) => `2025-10-${time}`);

test.each([
  ["{ perDay: 10%, grace: 15min, atMost: 50% }", [100, 100, 90, 90, 80, 50]],
  ["{ perHour: 1 point }", [100, 99, 99, 76, 75, 0]],
  ["{ perDay: 30, atMost: 40% }", [100, 70, 70, 70, 60, 60]],
  ["{ once: 25%, grace: 1 day }", [100, 100, 100, 100, 75, 75]],
  ["10%", [100, 90, 90, 90, 90, 90]],
])("the penalty %s", async (rule, scores) => {
  const times = inOctober(
    "05 23:59:59",
    "06 00:14",
    "06 00:15",
    "06 23:59",
    "07 00:00",
    "20 12:00",
  );
  const own = await gradeOnPaper(
    classWith(times, { "course.yaml": termYaml(`latePenalty: ${rule}`) }),
  );
  expect(scoresOf(own)).toEqual(scores);
  expect(own.warnings).toBe("");
  const forCourse = { "course.yaml": `latePenalty: ${rule}${termYaml("")}` };
  expect(scoresOf(await gradeOnPaper(classWith(times, forCourse)))).toEqual(scores);
});

test("an extension moves one assignment's deadline, and waits for what is missing", async () => {
  const graded = await gradeOnPaper(
    classWith(inOctober("08 10:00", "08 10:00", "08 10:00", "08 10:00", "08 10:00"), {
      "overrides.yaml": `
- { student: s0, assignment: hw1, due: 2099-01-01, reason: Illness }
- { student: s1, assignment: hw1, due: 2025-10-07 23:59, reason: Travel }
- { student: s2, assignment: hw2, due: 2025-10-20 23:59, reason: Travel }
- { student: s3, assignment: hw1, late: false, reason: Outage }
- { student: s4, assignment: hw1, submitted: 2025-10-06 09:00, reason: By email }
- { student: nobody, assignment: hw2, late: false, reason: Of another download }
- { student: s2, assignment: hw11, due: 2025-10-20, reason: Mistyped }`,
    }),
  );
  expect(scoresOf(graded)).toEqual([100, 90, 70, 100, 90]);
  expect(graded.result("s1").timing).toEqual({
    due: "2025-10-07T23:59:00+01:00",
    extension: "Travel",
    submitted: "2025-10-08T10:00:00+01:00",
    lateMinutes: 601,
  });
  expect(["s0", "s1"].map((id) => graded.result(id, "max").notYetDue)).toEqual([true, undefined]);
  expect(graded.warnings).toMatch(/^An override for s2 .* no assignment "hw11".*"hw1"\?$/);
});

test.each([
  [["06/10/2025 10:00"], ["open"], /ambiguous.*"06\/10\/2025 10:00" in row 3 of .*roster.csv/],
  [["03/04"], ["open"], /ambiguous.*"03\/04" in row 3/],
  [["03/04/2025 10:00"], [100], /ambiguous.*changes no score/],
  [["06/10/25 10:00", "14/10/25 10:00"], [90, 50], /day first, as "14\/10\/25 10:00" shows/],
  [["10/6/25 10:00", "10/14/25 10:00"], [90, 50], /month first/],
  [["6/10/2025 9:00", "14/10/2025 9:00", "10/14/2025 9:00"], ["open", 50, 50], /ambiguous/],
  [["06/10/2025 10:00", "14-Oct-25 10:00"], ["open", 50], /ambiguous/],
  [["06.10.2025 10:00"], [90], /usual with dots/],
  [inOctober("05", "07", "06"), [100, 80, "open"], /no time of day.*: s2 /],
  [["yes"], ["open"], /cannot be read/],
  [[""], [100], /no time of hand-in is known.*: s0\./],
  [["2021-10-06 10:00"], [100], /a year or more/],
])("the times %j give %j", async (times, scores, warning) => {
  const graded = await gradeOnPaper(classWith(times));
  expect(scoresOf(graded)).toEqual(scores);
  expect(graded.warnings).toMatch(warning);
});

test("two times for one student, or a time that occurs twice, leave the score open", async () => {
  const graded = await gradeOnPaper({
    ...work("s0/sum.py", "s1/sum.py"),
    "course.yaml": termYaml("latePenalty: { perHour: 1 }").replace("10-05", "10-25"),
    "roster.csv": "id,submitted\ns0,2025-10-26 01:30\ns1,2025-10-25 9:00\ns1,2025-10-26 9:00\n",
  });
  expect(graded.scores()).toEqual({ s0: "open", s1: "open" });
  expect(graded.warnings).toMatch(/change of the clocks.*s0.*\n.*several times.*row 3.*row 4/);
});

test("a roster's dates give the right score or an open one, however it was saved", async () => {
  const local = (locale, dateStyle) => (ms) =>
    new Date(ms).toLocaleString(locale, { dateStyle, timeStyle: "short", timeZone: "UTC" });
  const spellings = [
    (ms) => new Date(ms).toISOString().slice(0, 19),
    (ms) => new Date(ms - 3_600_000).toISOString(),
    (ms) => String(ms / 86_400_000 + 25_569).replace(".", ","),
    ...["en-US", "en-GB", "de", "fr", "ja"].flatMap((locale) =>
      ["short", "medium", "full"].map((dateStyle) => local(locale, dateStyle)),
    ),
  ];
  const due = Date.UTC(2025, 9, 5, 23, 59);
  const property = fc.asyncProperty(
    fc.array(fc.integer({ min: -3000, max: 14_000 }), { minLength: 2, maxLength: 4 }),
    fc.constantFrom(...spellings),
    fc.constantFrom(",", ";", "\t"),
    fc.constantFrom("utf-8", "utf-16le", "windows-1252"),
    async (delays, spell, delimiter, encoding) => {
      const rows = delays.map((minutes, at) => [`s${at}`, spell(due + minutes * 60_000)]);
      const text = stringify([["ID", "Submitted"], ...rows], { delimiter });
      const graded = await gradeOnPaper({
        ...work(...rows.map(([id]) => `${id}/sum.py`)),
        "roster.csv": iconv.encode(text, encoding, { addBOM: true }),
      });
      for (const [at, minutes] of delays.entries()) {
        const score = graded.scores()[`s${at}`];
        const days = minutes <= 15 ? 0 : Math.ceil(minutes / 1440);
        if (score === "open") expect(graded.warnings).toContain(`s${at} ("`);
        else expect(score, text).toBe(100 - Math.min(50, 10 * days));
      }
    },
  );
  await fc.assert(property, { numRuns: 80 });
});

test("Canvas's late mark settles a flat penalty, and no other", async () => {
  const download = work("one_101_9001_sum.py", "two_LATE_102_9002_sum.py");
  const byDay = await gradeOnPaper(download);
  expect(byDay.scores()).toEqual({ one_101: 100, two_102: "open" });
  expect(byDay.warnings).toMatch(/^hw1: the work is marked late, but nothing says when.*two_102/);
  const flat = { ...download, "course.yaml": termYaml("latePenalty: 10%") };
  expect((await gradeOnPaper(flat)).scores().two_102).toBe(90);
  const overridden = async (fields) => {
    const overrides = `- { student: "102", ${fields}, reason: Agreed }`;
    return (await gradeOnPaper({ ...flat, "overrides.yaml": overrides })).scores().two_102;
  };
  expect(await overridden("assignment: hw1, due: 2025-10-09")).toBe("open");
  expect(await overridden("problem: sum, score: 70")).toBe(70);
});

const gradescope = {
  ...work("submission_1/sum.py", "submission_2/sum.py"),
  "submissions/submission_metadata.yml": `---
submission_1:
  :submitters:
  - :sid: s1
  :created_at: 2025-10-05 16:30:00.123456000 -07:00
  :history:
  - :created_at: 2025-10-01 10:00:00.000000000 -07:00
submission_2:
  :submitters:
  - :sid: s2
  :created_at: 2025-10-05 22:59:00.000000000 Z
`,
};

test.each([
  ["Gradescope's metadata", gradescope],
  [
    "Blackboard's names",
    work(
      "HW_s1_attempt_2025-10-01-10-00-00_sum.py",
      "HW_s1_attempt_2025-10-06-00-30-00_sum.py",
      "HW_s2_attempt_2025-10-05-23-59-00_sum.py",
    ),
  ],
  [
    "Brightspace's names",
    work("1-9 - A One - Oct 6, 2025 1230 AM/sum.py", "2-9 - B Two - Oct 5, 2025 1159 PM/sum.py"),
  ],
  [
    "a translated Moodle worksheet, with its extension, that is only the gradebook",
    {
      ...work("A One_1_assignsubmission_file/sum.py", "B Two_2_assignsubmission_file/sum.py"),
      "export.csv": `ID,Name,Status,Bewertung,Bestwertung,Stand,Änderbar,Abgabe,Bewertet
Teilnehmer/in1,A One,Abgegeben,,"100,00",Offen,Ja,"Montag, 6. Oktober 2025, 00:30",-
Teilnehmer/in2,B Two,"Abgegeben - Verlängert bis: Freitag, 10. Oktober 2025, 12:00",,"100,00",\
Offen,Ja,"Donnerstag, 9. Oktober 2025, 08:00",-
`,
    },
  ],
])("the time is taken from %s", async (_, files) => {
  const { scores, record, warnings } = await gradeOnPaper(files);
  expect(Object.values(scores())).toEqual([90, 100]);
  expect(record.results.at(1).timing.submitted).toBe("2025-10-06T00:30:00+01:00");
  expect(warnings).toBe("");
});

test("without a time zone, a time with an offset near the deadline is left open", async () => {
  const course = termYaml().replace("timeZone: Europe/Lisbon", "");
  const { scores, warnings } = await gradeOnPaper({ ...gradescope, "course.yaml": course });
  expect(scores()).toEqual({ s1: "open", s2: "open" });
  expect(warnings).toContain("has no timeZone");
});

test("each assignment has its own deadline, and one time does not serve for two", async () => {
  const graded = await gradeOnPaper(
    {
      ...work("s0/sum.py", "s0/min.py", "s1/sum.py", "s1/min.py"),
      "roster.csv":
        "id,submitted,HW1 submitted\ns0,2025-10-13 9:00,2025-10-06 9:00\ns1,2025-10-12 9:00,\n",
    },
    {},
  );
  expect(graded.scores("sum")).toEqual({ s0: 90, s1: "open" });
  expect(graded.scores("min")).toEqual({ s0: 80, s1: 100 });
});

test("a roster's submitted column means nothing to a course without deadlines", async () => {
  const graded = await gradeOnPaper(classWith(["yes"], { "course.yaml": "latePenalty: 10%" }), {});
  expect([scoresOf(graded), graded.warnings]).toEqual([[100], ""]);
});

test.each([
  [termYaml().replace("Europe/Lisbon", "BST"), /timeZone cannot be "BST"/],
  [termYaml().replace("2025-10-05", "05/10/2025"), /hw1.due cannot be.*\n.*one way only/],
  [termYaml().replace("15min", "15"), /grace cannot be 15\n.*unit/],
  [termYaml().replace("perDay", "perday"), /Did you mean "perDay"/],
  [termYaml("latePenalty: { grace: 1h }"), /one of perDay, perHour and once/],
  [termYaml().replace("[sum,", "[summ,"), /"summ", which is no problem\n.*"sum"/],
  [termYaml().replace("problems: min", "problems: max"), /lists "max", as "hw1" does/],
  [termYaml().replace("hw2", "../hw2"), /cannot have a folder/],
  [termYaml().replace("due: 2025-10-05 23:59,", ""), /needs a deadline/],
  [termYaml().replace("hw1", "hw01"), /no assignment "hw1"\n.*"hw01"/],
])("a mistake in course.yaml is refused (%#)", async (course, message) => {
  const files = { ...work("s0/sum.py", "s1/sum.py"), "course.yaml": course };
  await expect(gradeOnPaper(files)).rejects.toThrow(message);
});

test("a zone's name is read where it is the course's own, and is never passed over", async () => {
  const times = [
    ...inOctober("05 23:59 EDT", "06 00:30 EDT", "06 12:30 AM (ET)"),
    "Mon Oct 6 00:30:00 EDT 2025",
    ...inOctober("05 23:30 EST", "05 23:30 PT", "06 03:00 CET", "01 10:00 PT"),
  ];
  const course = termYaml().replace("Europe/Lisbon", "America/New_York");
  const graded = await gradeOnPaper(classWith(times, { "course.yaml": course }));
  expect(scoresOf(graded)).toEqual([100, 90, 90, 90, "open", "open", "open", 100]);
  expect(graded.warnings).toMatch(/not the course's timeZone.*23:30 PT" in row 8/);
  const dueInPacific = { "course.yaml": course.replace("10-05 23:59", "10-05 23:59 PT") };
  await expect(gradeOnPaper(classWith(times, dueInPacific))).rejects.toThrow("no zone's name");
});
