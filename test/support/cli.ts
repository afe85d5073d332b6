import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { execa } from "execa";

export const repository = fileURLToPath(new URL("../..", import.meta.url));
export const cliPath = join(repository, "dist/cli.js");

/** Runs the built command. Never rejects: look at `exitCode`, `stdout` and `stderr`. */
export function casejudge(args, options = {}) {
  const env = { NO_COLOR: "1", FORCE_COLOR: undefined, GITHUB_ACTIONS: undefined, ...options.env };
  return execa(process.execPath, [cliPath, ...args], {
    reject: false,
    stdin: "ignore",
    ...options,
    env,
  });
}

/** Grades a course folder, and adds its `record` and a look-up of one `result`. */
export async function grade(course, args = [], options = {}) {
  const run = await casejudge(["grade", ...args], { cwd: course, ...options });
  const path = join(course, "reports/results.json");
  const record = existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : undefined;
  const result = (student, problem) =>
    record?.results.find(
      (each) => each.student === student && (problem === undefined || each.problem === problem),
    );
  return { exitCode: run.exitCode, stdout: run.stdout, stderr: run.stderr, record, result };
}
