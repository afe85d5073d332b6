import { readFileSync } from "node:fs";
import { join } from "node:path";
import { CourseError, type Fault } from "../common/errors.ts";
import { isFile, shownPath } from "../common/files.ts";
import { naturally } from "../common/order.ts";
import { type ClaimedPaths, listCaseFolder } from "./case-folder.ts";
import { type CaseRole, caseRoles } from "./case-names.ts";
import type { CaseFiles } from "./course.ts";

export const isSample = (name: string): boolean => /^sample\//i.test(name);

export const inRunningOrder = <T extends { name: string; sample: boolean }>(cases: T[]): T[] =>
  cases.toSorted((a, b) => Number(b.sample) - Number(a.sample) || naturally(a.name, b.name));

export interface FoundCases {
  cases: CaseFiles[];
  /** By case name. A generator may supply their inputs. */
  answersWithoutInput: Record<string, string>;
}

/** `rival` is an earlier file with the same role. */
function faultOfCaseFile(path: string, role: CaseRole, rival?: string): Fault | undefined {
  const file = shownPath(path);
  if (!isFile(path)) {
    const cause = "is a broken link, or no regular file";
    return { file, cause, remedy: "Replace it by the file itself." };
  }
  if (!rival || readFileSync(rival).equals(readFileSync(path))) return undefined;
  const both = `both are the ${role.isInput ? "input" : "answer"} of case ${role.name}`;
  const cause = `differs from ${shownPath(rival)}, and ${both}`;
  return { file, cause, remedy: "Remove or rename one of them." };
}

/** Both maps go from case name to path. */
function pairFiles(inputs: Map<string, string>, answers: Map<string, string>): FoundCases {
  const unused = new Map(answers);
  // Test1.in and test1.out are a pair on Windows and macOS.
  const unpairedByLowerCase = new Map(
    [...answers.keys()]
      .filter((name) => !inputs.has(name))
      .map((name) => [name.toLowerCase(), name]),
  );
  const cases = [...inputs].map(([name, input]) => {
    const key = answers.has(name) ? name : (unpairedByLowerCase.get(name.toLowerCase()) ?? name);
    const answer = unused.get(key);
    unused.delete(key);
    return { name, sample: isSample(name), input, answer };
  });
  return { cases: inRunningOrder(cases), answersWithoutInput: Object.fromEntries(unused) };
}

/** The cases that lie in a problem's folder as files. */
export function findCases(folder: string, claimed?: ClaimedPaths): FoundCases {
  const { files, faults } = listCaseFolder(folder, claimed);
  const inputs = new Map<string, string>();
  const answers = new Map<string, string>();
  for (const [file, role] of caseRoles(files)) {
    const path = join(folder, file);
    const found = role.isInput ? inputs : answers;
    const fault = faultOfCaseFile(path, role, found.get(role.name));
    if (fault) faults.push(fault);
    else if (!found.has(role.name)) found.set(role.name, path);
  }
  if (faults.length > 0) throw new CourseError(...faults);
  return pairFiles(inputs, answers);
}
