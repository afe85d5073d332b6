import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { repository } from "../support/cli.ts";
import { jsSum, sumCourse } from "../support/courses.ts";
import { folderWith } from "../support/files.ts";

function startWithoutCompilers(files) {
  const course = sumCourse(undefined, { "submissions/scripted/sum.js": jsSum, ...files });
  symlinkSync(join(repository, "dist"), join(course, "dist"));
  const env = { PATH: "", XDG_CACHE_HOME: folderWith(), NO_COLOR: "1" };
  return execa(process.execPath, [join(repository, "scripts/start.mjs")], {
    cwd: course,
    env,
    extendEnv: false,
    reject: false,
  });
}

test("npm start names what it could not judge for want of a compiler, and succeeds", async () => {
  const { exitCode, stdout } = await startWithoutCompilers();
  expect(stdout).toMatch(/scripted +AC.*gcc is not installed.*right\/sum/s);
  expect(exitCode).toBe(0);
});

test("npm start fails on any other judge error", async () => {
  expect(
    (await startWithoutCompilers({ "cases/sum/checker.ts": "export default () => null;" }))
      .exitCode,
  ).toBe(3);
});
