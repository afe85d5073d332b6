// Knows checkers, interactors and the like by their names, and says what an unused one means.

import { posix } from "node:path";
import { endingOf, isSource, stemOf } from "../programs/names.ts";
import type { SourceEndings } from "../programs/program.ts";
import type { Problem } from "./course.ts";

export type ToolRole = "checker" | "interactor" | "validator" | "generator" | "driver";

export interface NamedTool {
  role: ToolRole;
  /** The file or folder that bears the name, from the problem's folder. */
  path: string;
  /** The name may also be that of something else. */
  isDoubtful?: boolean;
}

const TOOL_NAMES: [ToolRole, RegExp][] = [
  ["checker", /^(check|checkers?|chk|spj|scorer|output[_-]?(validators?|checker))$/i],
  ["interactor", /^(interactor|interacter|communicator)$/i],
  ["validator", /^(input[_-]?(format[_-])?)?validators?$/i],
  ["generator", /^generator$/i],
];
/** Only at the top of the folder: further down, Driver.java is a usual name in a solution. */
const DRIVER_NAME = /^drivers?$/i;
/** Such as sum_checker.cpp, but also spell_checker.py. */
const DOUBTFUL_CHECKER_NAME = /checker|chk$/i;
/** Of programs that cannot run here, but would have judged elsewhere. */
const OTHER_PROGRAM_ENDINGS = ["", ".exe", ".jar", ".pas", ".dpr", ".sh", ".pl", ".rb", ".kt"];
const FUNCTION_TOOL_ENDING = /\.m?[jt]s$/i;

function roleOfName(name: string, depth: number): ToolRole | undefined {
  if (depth === 0 && DRIVER_NAME.test(name)) return "driver";
  return TOOL_NAMES.find(([, names]) => names.test(name))?.[0];
}

/** The tool that `file` seems to be, or to be a part of. */
export function toolNamedBy(file: string, endings: SourceEndings): NamedTool | undefined {
  const isCode = isSource(file, endings);
  if (!isCode && !OTHER_PROGRAM_ENDINGS.includes(endingOf(file))) return undefined;
  const folders = file.split("/").slice(0, -1);
  for (const [depth, name] of isCode ? folders.entries() : []) {
    const role = roleOfName(name, depth);
    if (role) return { role, path: posix.join(...folders.slice(0, depth + 1)) };
  }
  const role = roleOfName(stemOf(file), folders.length);
  if (role) return { role, path: file };
  const mayBeChecker = isCode && DOUBTFUL_CHECKER_NAME.test(stemOf(file));
  return mayBeChecker ? { role: "checker", path: file, isDoubtful: true } : undefined;
}

/** Whether the role decides grades, and nothing fills it. */
export function lacksRole(
  { judging, build }: Pick<Problem, "judging" | "build">,
  role: ToolRole,
): boolean {
  if (role === "driver") return Object.keys(build.drivers).length === 0;
  if (role === "interactor") return judging.kind !== "interactive";
  if (role !== "checker") return false;
  if (judging.kind !== "interactive") return judging.kind === "compare";
  return judging.checker.protocol === "testlib" && !judging.logChecker;
}

/** How to put the tool to use. */
export function remedyForTool({ role, path }: NamedTool): string {
  if (role === "driver") return "Put a driver's files in driver/<language>/, or rename this.";
  if (role === "generator") return "Only a generator.ts in the problem's own folder is run.";
  const addKey = `Add "${role}: { program: ${path}, protocol: testlib }" (or kattis)`;
  const mayBeFunction = FUNCTION_TOOL_ENDING.test(path) && role !== "interactor";
  if (!mayBeFunction || path.startsWith(`${role}.`)) return `${addKey}, or rename it.`;
  return `${addKey}, or make it ${role}.ts in the problem's own folder, or rename it.`;
}
