import type { Executable } from "../../../languages/build.ts";
import type { RunRequest } from "../../../sandbox/runner.ts";
import { type CaseLimits, stopLimits } from "../../limits.ts";
import type { RunRules, RunSetup } from "./suite.ts";

/** One name cannot be two files, nor a file and a folder. */
const clash = (a: string, b: string): boolean =>
  a === b || a.startsWith(`${b}/`) || b.startsWith(`${a}/`);

const withoutClashes = <File extends { name: string }>(files: File[], names: string[]): File[] =>
  files.filter((file) => !names.some((name) => clash(file.name, name)));

const namesOf = (files: { name: string }[]): string[] => files.map(({ name }) => name);

/** The case's files outrank the problem's, and those outrank the program's own. */
function workingFiles(
  executable: Executable,
  rules: RunRules,
  setup: RunSetup,
): RunRequest["files"] {
  const { files: ofCase = [] } = setup;
  const given = [...withoutClashes(rules.files, namesOf(ofCase)), ...ofCase];
  const own = withoutClashes(executable.workingFiles, [...rules.caseFileNames, ...namesOf(given)]);
  const files = [...own, ...given.map(({ name, file }) => ({ name, path: file.path }))];
  return files.length > 0 ? files : undefined;
}

/** How a submission, or the reference, is run on a case. */
export const runRequest = (
  executable: Executable,
  rules: RunRules,
  setup: RunSetup,
  limits: CaseLimits,
): RunRequest => ({
  command: executable.command(limits.memoryKiB, setup.args),
  limits: stopLimits(limits),
  input: setup.input.path,
  files: workingFiles(executable, rules, setup),
  collect: setup.writes?.map(({ name }) => name),
});
