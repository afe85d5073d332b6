import { chmodSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { casejudge } from "../support/cli.ts";
import { folderWith } from "../support/files.ts";
import { recordOf, result, written } from "./records.ts";

const record = recordOf([result("student-01"), result("student-02", "WA")]);
const courseWithRecord = (json = JSON.stringify(record)) =>
  folderWith({ "reports/results.json": json });
const noDesktop = {
  DISPLAY: undefined,
  WAYLAND_DISPLAY: undefined,
  XDG_CURRENT_DESKTOP: undefined,
  BROWSER: undefined,
};
const onLinux = test.runIf(process.platform === "linux");

test("view draws from the record alone the very reports that grading wrote", async () => {
  const [cwd, graded] = [courseWithRecord(), await written(record)];
  expect(await casejudge(["view", "--no-open"], { cwd })).toMatchObject({
    exitCode: 0,
    stdout: "Reports: reports/index.html",
  });
  for (const name of ["feedback/student-02.html", "junit.xml", "grades.csv"]) {
    expect(readFileSync(join(cwd, "reports", name), "utf8")).toBe(graded.read(name));
  }
  expect(existsSync(join(cwd, "reports/index.html"))).toBe(true);
});

test.each(["", "reports", "reports/results.json"])(
  "view finds the record from the course's path /%s",
  async (path) => {
    const [course, out] = [courseWithRecord(), folderWith()];
    const { stdout } = await casejudge([
      "view",
      join(course, path),
      "--out",
      out,
      "--format",
      "csv",
      "--json",
    ]);
    expect(JSON.parse(stdout)).toEqual({ record: join(course, "reports/results.json"), out });
    expect(existsSync(join(out, "grades.csv"))).toBe(true);
  },
);

onLinux("view hands the page to the browser", async () => {
  const cwd = courseWithRecord();
  const browser = join(
    folderWith({ browser: '#!/bin/sh\nprintf %s "$1" > "$0.opened"\n' }),
    "browser",
  );
  chmodSync(browser, 0o755);
  await casejudge(["view"], { cwd, env: { ...noDesktop, BROWSER: browser } });
  await expect
    .poll(() => readFileSync(`${browser}.opened`, "utf8"), { timeout: 60_000 })
    .toBe(pathToFileURL(join(cwd, "reports/index.html")).href);
});

onLinux("without a desktop, view says so and succeeds", async () => {
  const { exitCode, stderr } = await casejudge(["view"], {
    cwd: courseWithRecord(),
    env: noDesktop,
  });
  expect([exitCode, stderr]).toEqual([
    0,
    "The page was not opened: there is no desktop here. Open it in any browser.",
  ]);
});

test("a damaged record ends with status 2, a remedy and no stack trace", async () => {
  const { exitCode, stderr } = await casejudge(["view"], {
    cwd: courseWithRecord('{"version":1,"res'),
  });
  expect(exitCode).toBe(2);
  expect(stderr).toMatch(
    /^reports\/results\.json: the record is damaged.*\n {2}Run `casejudge grade` to write it again\.$/,
  );
});
