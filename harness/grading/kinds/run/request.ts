import type { Executable } from "../../../languages/build.ts";
import type { RunRequest } from "../../../sandbox/runner.ts";
import { type CaseLimits, stopLimits } from "../../limits.ts";
import type { RunRules, RunSetup } from "./suite.ts";

/** The program's own files, then the problem's, then the case's: the last of a name wins. */
function workingFiles(
  executable: Executable,
  rules: RunRules,
  setup: RunSetup,
): RunRequest["files"] {
  const own = executable.workingFiles.filter(({ name }) => !rules.caseFileNames.includes(name));
  const given = [...rules.files, ...(setup.files ?? [])].map(({ name, file }) => ({
    name,
    path: file.path,
  }));
  const byName = new Map([...own, ...given].map((file) => [file.name, file]));
  return byName.size > 0 ? [...byName.values()] : undefined;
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
