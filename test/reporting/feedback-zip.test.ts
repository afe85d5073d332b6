import { existsSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { promisify } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import yauzl from "yauzl";
import { systems } from "../../harness/reporting/formats/feedback-zip/systems.ts";
import { writeReports } from "../../harness/reporting/write-reports.ts";
import { canvasAddress, moodleAddress } from "../../harness/submissions/layouts/return-address.ts";
import { folderWith } from "../support/files.ts";
import { recordOf, result, talkativeCase } from "./records.ts";

/** The number that Moodle's importer finds in a name, and the name that it gives the file. */
function asMoodleReads(name) {
  const [, number, type, plugin, ...rest] = name.split("_");
  const isTaken = !/^[.~]|\//.test(name) && `${type}_${plugin}` === "assignsubmission_file";
  return isTaken ? [number, rest.join("_")] : undefined;
}

/** The user and the attachment that Canvas finds in a name. */
function asCanvasReads(name, group) {
  const own = group && name.startsWith(`${group}_`) ? name.slice(group.length + 1) : name;
  const parts = own.split("_").filter((part) => part !== "LATE");
  if (parts.at(-1).startsWith("link")) return undefined;
  return parts[0] === "anon" ? parts.slice(1, 3) : parts.filter((p) => /^\d+$/.test(p)).slice(0, 2);
}

async function pagesIn(path) {
  const zip = await promisify(yauzl.open)(path, { autoClose: false });
  const entries = [];
  await new Promise((resolve) =>
    zip.on("entry", (entry) => entries.push(entry)).on("end", resolve),
  );
  const pages = {};
  for (const entry of entries)
    pages[entry.fileName] = await text(await promisify(zip.openReadStream).call(zip, entry));
  zip.close();
  return pages;
}

/** Each student comes with what is special about their result. */
async function zipFor(given, more = {}) {
  const results = given.map(([{ id }, special = {}]) => result(id, special.verdict, special));
  const record = recordOf(results, { students: given.map(([student]) => student), ...more });
  const out = folderWith();
  await writeReports(record, out, { formats: ["zip"] });
  const path = join(out, "feedback.zip");
  const pages = existsSync(path) ? await pagesIn(path) : undefined;
  return { pages, warnings: record.warnings.join("\n") };
}

const listed = (name, lmsId, more) => ({ id: `${name}_${lmsId}`, name, lmsId, ...more });
const inMoodle = (name, lmsId, more) =>
  listed(name, lmsId, { returnAddress: moodleAddress(name, lmsId), ...more });
const inTeam = { group: "Team A_3", returnAddress: moodleAddress("Team A", "3") };
const moodleFile = (prefix) => `${prefix}_assignsubmission_file_feedback.html`;

test("each student gets their own page, with nothing of a hidden case", async () => {
  const cases = [talkativeCase("secret/1", (field) => `SECRET-${field}`)];
  const { pages, warnings } = await zipFor([
    [inMoodle("Zoë Ash", "11"), { verdict: "WA", cases, notes: ["SECRET-note"] }],
    [inMoodle("Participant", "12")],
    [listed("Cy", "13"), { verdict: "MISSING" }],
  ]);
  expect(Object.keys(pages)).toEqual(["Zoë Ash_11", "Participant_12"].map(moodleFile));
  expect(pages[moodleFile("Zoë Ash_11")]).toContain("Zoë Ash");
  expect(pages[moodleFile("Zoë Ash_11")]).not.toMatch(/SECRET|Participant/);
  expect(warnings).toBe("feedback.zip: left out, since they handed in no file: Cy (Cy_13).");
});

test("Moodle finds the number in the name, whatever the student is called", () => {
  const name = fc.oneof(
    fc.string({ unit: fc.constantFrom(..."._~/\\:C 1\n語"), maxLength: 8 }),
    fc.string({ unit: "grapheme", maxLength: 120, size: "max" }),
  );
  fc.assert(
    fc.property(name, (who) => {
      const fileName = systems.moodle.fileName(moodleAddress(who, "11").prefix);
      expect(asMoodleReads(fileName)).toEqual(["11", "feedback.html"]);
      expect(Buffer.byteLength(fileName)).toBeLessThan(256);
    }),
  );
});

test.each([
  ["ashann_101_9001_sum.py", ["101", "9001"]],
  ["ashann_LATE_101_9001_lab_2_sum-1.py", ["101", "9001"]],
  ["ashann_101_9001_linkedlist.c", ["101", "9001"]],
  ["_101_9001_7", ["101", "9001"]],
  ["LATE_anon_aB3x9_9001_sum.py", ["aB3x9", "9001"]],
  ["team_12_101_9001_sum.py", ["101", "9001"], "team_12"],
])("the answer to Canvas's %s names its user and attachment", (upload, ids, group = undefined) => {
  const fileName = systems.canvas.fileName(canvasAddress(upload).prefix);
  expect(asCanvasReads(fileName, group)).toEqual(ids);
});

test("a Moodle group gets one page, and no participant's number is used beside it", async () => {
  const { pages, warnings } = await zipFor([
    [listed("Ann", "11", inTeam)],
    [listed("Bob", "12", inTeam)],
    [listed("Cy", "3", { group: "Default group" })],
  ]);
  expect(Object.keys(pages)).toEqual([moodleFile("Team A_3")]);
  expect(pages[moodleFile("Team A_3")]).toContain("Ann &amp; Bob");
  expect(warnings).toMatch(/^feedback\.zip: left out, since the download has no number.*Cy/);
});

test("a partner in an assignment without Moodle's groups gets a page of their own", async () => {
  const pair = { group: "pair" };
  const { pages } = await zipFor([[inMoodle("Ann", "11", pair)], [listed("Bob", "12", pair)]]);
  expect(Object.keys(pages)).toEqual(["Ann_11", "Bob_12"].map(moodleFile));
});

test("a group's page leaves out what holds for one member", async () => {
  const adjustments = [{ kind: "override", points: -10, reason: "PRIVATE reason" }];
  const own = { score: 90, rawScore: 100, adjustments, comment: "PRIVATE comment" };
  const { pages, warnings } = await zipFor([
    [listed("Ann", "11", inTeam), own],
    [listed("Bob", "12", inTeam)],
  ]);
  const page = pages[moodleFile("Team A_3")];
  expect(page).not.toMatch(/PRIVATE|90 \/ 100/);
  expect(page).toContain("Your own score is in the gradebook");
  expect(warnings).toContain("lacks what holds for one member only: Ann (Ann_11) & Bob (Bob_12)");
});

test("Canvas's page says how to open it, and a partner who uploaded nothing is named", async () => {
  const returnAddress = canvasAddress("ann_101_9001_sum.py");
  const { pages, warnings } = await zipFor([
    [listed("ann", "101", { returnAddress, group: "pair" })],
    [listed("bob", "102", { group: "pair" })],
  ]);
  expect(Object.keys(pages)).toEqual(["ann_101_9001_feedback.html"]);
  expect(Object.values(pages)[0]).toMatch(/^<!--[^>]*Rename it[^>]*-->\n<!doctype html>/);
  expect(warnings).toMatch(/only if Canvas has their group too.*bob_102/);
});

test("a shard makes no zip, and nor does a class from elsewhere", async () => {
  const none = { pages: undefined, warnings: "" };
  const shard = { index: 1, count: 2, plan: "" };
  expect(await zipFor([[inMoodle("Ann", "11")]], { shard })).toEqual(none);
  expect(await zipFor([[{ id: "ann" }]])).toEqual(none);
});
