import { readFileSync } from "node:fs";
import { join } from "node:path";
import { globSync } from "glob";
import { CourseError, type Fault } from "../common/errors.ts";
import { isFile, shownPath } from "../common/files.ts";
import { naturally } from "../common/order.ts";
import type { CaseFiles } from "./course.ts";
import { isClutter } from "./program-names.ts";

export const isSample = (name: string): boolean => /^sample\//i.test(name);

export const inRunningOrder = <T extends { name: string; sample: boolean }>(cases: T[]): T[] =>
  cases.toSorted((a, b) => Number(b.sample) - Number(a.sample) || naturally(a.name, b.name));

interface Role {
  name: string;
  isInput: boolean;
}

const BY_ENDING = /^(.*[^/])\.(in|out|ans)(?:\.txt)?$/i;
const BY_PREFIX = /^((?:.*\/)?)(input|output|in|out)(?:[-_. ]([^/]+)|(\d[^/]*))?\.txt$/i;
const BY_FOLDER = /^((?:.*\/)?)(input|output)s?\/(.+)$/i;

function roleByName(path: string): Role | undefined {
  const [, stem, ending = ""] = BY_ENDING.exec(path) ?? [];
  if (stem) return { name: stem, isInput: /^in/i.test(ending) };
  const [, folder = "", prefix, label, number] = BY_PREFIX.exec(path) ?? [];
  if (!prefix) return undefined;
  return { name: (folder + (label ?? number ?? "")).replace(/\/$/, "") || "input", isInput: /^in/i.test(prefix) };
}

/** NAME.in, inputNAME.txt or input/NAME, and the same for answers. */
function roleOf(path: string, hasBothFolders: (parent: string) => boolean): Role | undefined {
  const [, parent = "", folder = "", rest] = BY_FOLDER.exec(path) ?? [];
  if (!rest || !hasBothFolders(parent) || /readme|\.md$/i.test(rest)) return roleByName(path);
  const isInput = /^in/i.test(folder);
  const named = roleByName(rest);
  return { name: parent + (named?.name ?? rest.replace(/\.(txt|dat)$/i, "")), isInput: named?.isInput ?? isInput };
}

function listFiles(folder: string): string[] {
  const ignored = ({ name }: { name: string }): boolean => isClutter(name);
  const childrenIgnored = (path: { name: string; relativePosix(): string }): boolean =>
    path.relativePosix() !== "" && (ignored(path) || ["driver", "starter"].includes(path.relativePosix()));
  return globSync("**", {
    cwd: folder,
    nodir: true,
    follow: true,
    maxDepth: 16,
    posix: true,
    ignore: { ignored, childrenIgnored },
  }).sort();
}

export interface FoundCases {
  cases: CaseFiles[];
  /** By case name. A generator may supply their inputs. */
  answersWithoutInput: Record<string, string>;
}

export function findCases(folder: string): FoundCases {
  const files = listFiles(folder);
  const sides = new Set(files.map((path) => BY_FOLDER.exec(path)?.slice(1, 3).join("").toLowerCase()));
  const hasBothFolders = (parent: string): boolean =>
    ["input", "output"].every((side) => sides.has(parent.toLowerCase() + side));
  const [inputs, answers] = [new Map<string, string>(), new Map<string, string>()];
  const faults: Fault[] = [];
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

  const takeAnswer = (name: string): string | undefined => {
    // Test1.in and test1.out are a pair on Windows and macOS.
    const isPair = (other: string): boolean => other.toLowerCase() === name.toLowerCase() && !inputs.has(other);
    const key = answers.has(name) ? name : ([...answers.keys()].find(isPair) ?? name);
    const answer = answers.get(key);
    answers.delete(key);
    return answer;
  };
  const cases = [...inputs].map(([name, input]) => ({ name, sample: isSample(name), input, answer: takeAnswer(name) }));
  return { cases: inRunningOrder(cases), answersWithoutInput: Object.fromEntries(answers) };
}
