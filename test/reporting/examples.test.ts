import { chmodSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { cliPath, repository } from "../support/cli.ts";
import { folderWith, writeFiles } from "../support/files.ts";

const course = {
  "cases/greet/sample/1.in": "open\n",
  "cases/greet/sample/1.out": "hello open\n",
  "cases/greet/secret/1.in": "SECRET\n",
  "cases/greet/secret/1.out": "hello SECRET\n",
  "reference/greet.js": 'console.log("hello " + require("fs").readFileSync(0, "utf8").trim());',
};

// Passes the sample, and repeats any other input by every way that it has.
const echoing = `const name = require("fs").readFileSync(0, "utf8").trim();
console.log(name === "open" ? "hello open" : name);
if (name !== "open") throw new Error(name);`;

/** Runs a line of an example, with `casejudge` on the PATH. */
function shell(script, cwd, env = {}) {
  const bin = folderWith({
    casejudge: `#!/bin/sh\nexec "${process.execPath}" "${cliPath}" "$@"\n`,
  });
  chmodSync(join(bin, "casejudge"), 0o755);
  return execa("bash", ["-c", script], {
    cwd,
    all: true,
    reject: false,
    env: { ...env, PATH: bin + delimiter + process.env.PATH },
  });
}

const { steps } = parse(readFileSync(join(repository, "examples/github/grade.yml"), "utf8")).jobs
  .grade;

async function runWorkflow(fillRepository) {
  const cwd = folderWith({ "summary.md": "", "class/student-01/README.md": "" });
  writeFiles(join(cwd, "course"), course);
  fillRepository(join(cwd, "class/student-01"));
  const env = { GITHUB_ACTIONS: "true", GITHUB_STEP_SUMMARY: join(cwd, "summary.md") };
  const { exitCode, all: log } = await shell(
    steps.find(({ name }) => name === "Grade").run,
    cwd,
    env,
  );
  const read = (path) => readFileSync(join(cwd, path), "utf8");
  const uploaded = steps
    .at(-1)
    .with.path.trim()
    .split("\n")
    .flatMap((path) =>
      path.endsWith("/") ? readdirSync(join(cwd, path)).map((name) => path + name) : path,
    );
  return { exitCode, log, summary: read("summary.md"), artifact: uploaded.map(read).join("") };
}

test("the workflow passes a right program", async () => {
  const { exitCode, summary } = await runWorkflow((folder) =>
    writeFiles(folder, { "greet.js": course["reference/greet.js"] }),
  );
  expect([exitCode, summary]).toEqual([0, expect.stringContaining("✅ AC 100")]);
});

test("the workflow fails an echoing program, ignores its own cases, and leaks nothing", async () => {
  const own = {
    "greet.js": echoing,
    "cases/greet/secret/1.in": "open\n",
    "cases/greet/secret/1.out": "hello open\n",
  };
  const { exitCode, log, summary, artifact } = await runWorkflow((folder) =>
    writeFiles(folder, own),
  );
  expect(exitCode).toBe(1);
  expect(log).toContain("::error title=student-01/greet%3A Runtime error::");
  expect(summary).toContain("❌ RE 50");
  expect(artifact).toContain("Runtime error on the hidden case secret/1");
  expect(log + summary + artifact).not.toContain("SECRET");
});

test("a link to the instructor's solution is not graded, or shown", async () => {
  const { exitCode, artifact } = await runWorkflow((folder) =>
    symlinkSync("../../course/reference/greet.js", join(folder, "greet.js")),
  );
  expect(exitCode).toBe(1);
  expect(artifact).not.toContain("readFileSync");
});

test.each([
  ["a program", { "submission/greet.js": echoing }, 50],
  ["no program", { "submission/essay.docx": "" }, 0],
])("the autograder leaves Gradescope's results for %s", async (_, files, score) => {
  const cwd = folderWith({ ...files, "results/stdout": "" });
  writeFiles(join(cwd, "source/course"), course);
  const run = await shell(`"${join(repository, "examples/gradescope/run_autograder")}"`, cwd);
  expect(run).toMatchObject({ exitCode: 0 });
  const results = readFileSync(join(cwd, "results/results.json"), "utf8");
  expect(JSON.parse(results).score).toBe(score);
  expect(results).not.toContain("SECRET");
});
