import { join } from "node:path";
import { CourseError, type Fault } from "../common/errors.ts";
import type { Refuse } from "./case-list/paths.ts";
import type { Check, CheckCase, Demand } from "./checks/check.ts";
import { readCommand } from "./checks/command.ts";
import { readRules } from "./checks/rules.ts";
import { CHECK_FORM, type WrittenCheck } from "./checks/schema.ts";
import { languageIds } from "./language-settings.ts";
import type { Content } from "./listed-case.ts";
import type { Place } from "./problem-tools.ts";

const CASE_PREFIX = "check/";

function readDemand(written: WrittenCheck, place: Place, refuse: Refuse): Demand<Content> {
  const { memory, forbid, require, typecheck, command, files } = written;
  if (typecheck === false) refuse("`typecheck: false` checks nothing", "Remove the check.");
  const asked = [memory, forbid ?? require, typecheck, command].filter((key) => key !== undefined);
  if (asked.length === 0) refuse("it checks nothing", CHECK_FORM);
  if (asked.length > 1) {
    const remedy = "Make a check of each. Only `forbid` and `require` may share one.";
    refuse("it asks for several things", remedy);
  }
  if (command !== undefined) {
    return { type: "command", command: readCommand({ command, files }, place, refuse) };
  }
  if (files) refuse("`files` is of use only to a `command`", "Remove it.");
  if (memory) return { type: "memory" };
  return typecheck ? { type: "typecheck" } : { type: "rules", rules: readRules(written, refuse) };
}

function readLanguages(names: string[], { endings, folder }: Place, refuse: Refuse): string[] {
  if (names.length === 0) refuse("`languages` is empty", "Name a language, or remove the key.");
  const faults: Fault[] = [];
  const ids = names.map(languageIds(endings, join(folder, "problem.yaml"), faults));
  const [fault] = faults;
  return fault ? refuse(fault.cause, fault.remedy) : ids;
}

function readCase(written: WrittenCheck, place: Place, refuse: Refuse): CheckCase {
  const { required, hint, languages } = written;
  const ownName = written.name.trim().replace(new RegExp(`^${CASE_PREFIX}`), "");
  if (ownName === "" || /\p{Cc}/u.test(ownName)) {
    refuse("that cannot be a name", "Give a word, such as style.");
  }
  // A required check is a condition, and takes no share of the points unless it says so.
  const points = written.points ?? (required ? 0 : undefined);
  return {
    name: CASE_PREFIX + ownName,
    sample: false,
    ...(points !== undefined && { points }),
    ...(required && { required }),
    ...(hint && { hint }),
    ...(languages && { languages: readLanguages(languages, place, refuse) }),
  };
}

function readCheck(written: WrittenCheck, place: Place, refuse: Refuse): Check {
  const demand = readDemand(written, place, refuse);
  const files = demand.type === "command" ? demand.command.files : [];
  const paths = files.flatMap(({ file }) => ("path" in file ? [file.path] : []));
  return { ...readCase(written, place, refuse), ...demand, paths };
}

/** The problem's `checks`. Throws a CourseError with the first fault of each. */
export function readChecks(written: WrittenCheck[], place: Place, refuse: Refuse): Check[] {
  const checks: Check[] = [];
  const faults: Fault[] = [];
  for (const one of written) {
    const refuseOne: Refuse = (cause, remedy) => refuse(`"${one.name}": ${cause}`, remedy);
    try {
      const check = readCheck(one, place, refuseOne);
      const isTaken = checks.some(({ name }) => name === check.name);
      if (isTaken) refuseOne("two checks have this name", "Rename one.");
      checks.push(check);
    } catch (error) {
      if (!(error instanceof CourseError)) throw error;
      faults.push(...error.faults);
    }
  }
  if (faults.length > 0) throw new CourseError(...faults);
  return checks;
}
