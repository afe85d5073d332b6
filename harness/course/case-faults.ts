import { join } from "node:path";
import { CourseError, type Fault } from "../common/errors.ts";
import { shownPath } from "../common/files.ts";
import type { Problem } from "./course.ts";
import type { ListedCase } from "./listed-case.ts";
import { type ScoredCase, shareOutPoints } from "./shares.ts";

/** A case that is an input and an answer. */
export interface PairedCase {
  name: string;
  /** For messages. */
  origin: string;
  answer: string | undefined;
}

const addReference = ({ id }: Problem): string => `a solution as ${join("reference", id)}.ts`;

function listedCaseFault(problem: Problem, listed: ListedCase): Omit<Fault, "file"> | undefined {
  const { judging, reference } = problem;
  const { stdout, stderr, exit, writes } = listed;
  if (judging.kind === "interactive") {
    const statesMore = stderr || exit !== undefined || writes.length > 0;
    if (!statesMore && !(stdout && "matcher" in stdout)) return undefined;
    return {
      cause: "states what to expect, but here the interactor alone decides",
      remedy: "Remove `stderr`, `exit`, `writes` and any matcher.",
    };
  }
  if (reference || stdout) return undefined;
  if (judging.kind !== "compare") {
    return {
      cause: `has no answer for ${judging.checker.file}, and the problem has no reference`,
      remedy: `Give it \`stdout\` ("" if the checker needs none), or add ${addReference(problem)}.`,
    };
  }
  const checksExit = exit !== undefined && exit !== "any";
  if (stderr || checksExit || writes.some(({ expected }) => expected)) return undefined;
  return {
    cause: `case ${listed.name} would check nothing, since the problem has no reference`,
    remedy: `State its \`stdout\`, \`stderr\`, \`exit\` or files, or add ${addReference(problem)}.`,
  };
}

/** What keeps these runs of a program from being judged. */
export function runCaseFaults(
  problem: Problem,
  pairs: PairedCase[],
  listed: ListedCase[],
): Fault[] {
  const faults: Fault[] = [];
  const needsAnswerFiles = !problem.reference && problem.judging.kind !== "interactive";
  for (const { name, origin } of pairs.filter(({ answer }) => needsAnswerFiles && !answer)) {
    faults.push({
      file: origin,
      cause: "has no answer file, and the problem has no reference",
      remedy: `Add ${name}.out, or ${addReference(problem)}.`,
    });
  }
  const origins = new Map(pairs.map(({ name, origin }) => [name, origin]));
  for (const listedCase of listed) {
    const { name, origin: file } = listedCase;
    const fault = listedCaseFault(problem, listedCase);
    if (fault) faults.push({ file, ...fault });
    if (origins.has(name)) {
      const cause = `the name ${name} is taken by ${origins.get(name)}`;
      faults.push({ file, cause, remedy: "Give the case a `name` of its own." });
    }
    origins.set(name, file);
  }
  return faults;
}

/** What is wrong with a problem's whole list of cases, whatever their kinds. */
export function caseListFaults(problem: Problem, cases: ScoredCase[]): Fault[] {
  if (cases.length === 0 && !problem.marks?.length) {
    const remedy = "Add NAME.in and NAME.out files, a cases.yaml, or a generator.ts.";
    return [{ file: shownPath(problem.folder), cause: "has no cases", remedy }];
  }
  try {
    shareOutPoints(problem, cases);
    return [];
  } catch (error) {
    if (!(error instanceof CourseError)) throw error;
    return error.faults;
  }
}

/** The faults that can be told without running the generator. */
export function storedCaseFaults(problem: Problem): Fault[] {
  const { cases, listedCases = [], calls = [], checks = [], unitTests } = problem;
  const pairs = cases.map(({ name, input, answer }) => ({
    name,
    origin: shownPath(input),
    answer,
  }));
  const faults = runCaseFaults(problem, pairs, listedCases);
  // The tests in a file are known only once it has been run.
  if (unitTests) return faults;
  return [...faults, ...caseListFaults(problem, [...cases, ...listedCases, ...calls, ...checks])];
}
