import { readFileSync } from "node:fs";
import { join } from "node:path";
import { CourseError } from "../common/errors.ts";
import { isFile, shownPath } from "../common/files.ts";
import { naturally } from "../common/order.ts";
import { listCaseFolder } from "./case-folder.ts";
import type { CaseFiles } from "./course.ts";

export const isSample = (name: string): boolean => /^sample\//i.test(name);

export const inRunningOrder = <T extends { name: string; sample: boolean }>(cases: T[]): T[] =>
  cases.toSorted((a, b) => Number(b.sample) - Number(a.sample) || naturally(a.name, b.name));

interface Role {
  name: string;
  isInput: boolean;
}

const BY_ENDING = /^(.*[^/])\.(in|out|ans)(?:\.txt)?$/is;
const BY_PREFIX = /^((?:.*\/)?)(input|output|in|out)(?:[-_. ]([^/]+)|(\d[^/]*))?\.txt$/is;
const BY_FOLDER = /^((?:.*\/)?)(input|output)s?\/(.+)$/is;

function roleByName(path: string): Role | undefined {
  const [, stem, ending = ""] = BY_ENDING.exec(path) ?? [];
  if (stem) return { name: stem, isInput: /^in/i.test(ending) };
  const [, folder = "", prefix, label, number] = BY_PREFIX.exec(path) ?? [];
  if (!prefix) return undefined;
  return {
    name: (folder + (label ?? number ?? "")).replace(/\/$/, "") || "input",
    isInput: /^in/i.test(prefix),
  };
}

/** NAME.in, inputNAME.txt or input/NAME, and the same for answers. */
function roleOf(path: string, hasBothFolders: (parent: string) => boolean): Role | undefined {
  const [, parent = "", folder = "", rest] = BY_FOLDER.exec(path) ?? [];
  if (!rest || !hasBothFolders(parent) || /readme|\.md$/i.test(rest)) return roleByName(path);
  const isInput = /^in/i.test(folder);
  const named = roleByName(rest);
  return {
    name: parent + (named?.name ?? rest.replace(/\.(txt|dat)$/i, "")),
    isInput: named?.isInput ?? isInput,
  };
}

export interface FoundCases {
  cases: CaseFiles[];
  /** By case name. A generator may supply their inputs. */
  answersWithoutInput: Record<string, string>;
}

export function findCases(folder: string): FoundCases {
  const { files, faults } = listCaseFolder(folder);
  const sides = new Set(
    files.map((path) => BY_FOLDER.exec(path)?.slice(1, 3).join("").toLowerCase()),
  );
  const hasBothFolders = (parent: string): boolean =>
    ["input", "output"].every((side) => sides.has(parent.toLowerCase() + side));
  const [inputs, answers] = [new Map<string, string>(), new Map<string, string>()];
  for (const file of files) {
    const role = roleOf(file, hasBothFolders);
    if (!role) continue;
    const [path, found] = [join(folder, file), role.isInput ? inputs : answers];
    const rival = found.get(role.name);
    if (!isFile(path))
      faults.push({
        file: shownPath(path),
        cause: "is a broken link, or no regular file",
        remedy: "Replace it by the file itself.",
      });
    else if (!rival) found.set(role.name, path);
    else if (!readFileSync(rival).equals(readFileSync(path))) {
      const cause = `differs from ${shownPath(rival)}, and both are the ${role.isInput ? "input" : "answer"} of case ${role.name}`;
      faults.push({ file: shownPath(path), cause, remedy: "Remove or rename one of them." });
    }
  }
  if (faults.length > 0) throw new CourseError(...faults);

  // Test1.in and test1.out are a pair on Windows and macOS.
  const unpaired = new Map(
    [...answers.keys()]
      .filter((name) => !inputs.has(name))
      .map((name) => [name.toLowerCase(), name]),
  );
  const takeAnswer = (name: string): string | undefined => {
    const key = answers.has(name) ? name : (unpaired.get(name.toLowerCase()) ?? name);
    const answer = answers.get(key);
    answers.delete(key);
    return answer;
  };
  const cases = [...inputs].map(([name, input]) => ({
    name,
    sample: isSample(name),
    input,
    answer: takeAnswer(name),
  }));
  return { cases: inRunningOrder(cases), answersWithoutInput: Object.fromEntries(answers) };
}
