import type { Executable } from "../../languages/build.ts";
import type { CaseResult } from "../../record/schema.ts";
import type { RunFacts, RunRequest } from "../../sandbox/runner.ts";
import type { CaseLimits } from "../limits.ts";
import type { ReadyCase } from "../ready.ts";
import type { Referee } from "./check.ts";
import { bothEndsOf, startOf } from "./excerpts.ts";

/** One program on one case. */
export interface Trial {
  executable: Executable;
  referee: Referee;
  each: ReadyCase;
  /** Cases that the runner may go on to. The attempt is about the last one that ran. */
  following: ReadyCase[];
  limits: CaseLimits;
  request: RunRequest;
}

export interface Attempt {
  facts: RunFacts;
  finding: Omit<CaseResult, "name" | "cpuMs" | "wallMs" | "memoryKiB">;
}

const MESSAGE_LENGTH = 2000;

/** A trace or a checker names files by a folder that differs from run to run. */
const withoutWorkFolders = (text: string, workFolder: string): string =>
  text
    .replaceAll(`${workFolder}/`, "<work folder>/")
    .replace(/(file:\/\/)?<work folder>\/(\d+\/)?(\.\/)?/g, "");

/** An attempt as it is saved and reported. */
export function caseResultOf(
  name: string,
  { facts, finding }: Attempt,
  workFolder: string,
): CaseResult {
  const { verdict, message, ...details } = finding;
  const { cpuMs, wallMs, memoryKiB, stderr } = facts;
  const shortened = startOf(message && withoutWorkFolders(message, workFolder), MESSAGE_LENGTH);
  const result: CaseResult = {
    name,
    verdict,
    cpuMs,
    wallMs,
    memoryKiB,
    message: shortened.text + (shortened.cut ? "…" : ""),
    ...details,
  };
  if (stderr)
    result.stderr = bothEndsOf(
      withoutWorkFolders(stderr, workFolder),
      verdict === "AC" ? 400 : 2400,
    );
  return result;
}
