import { posix } from "node:path";
import type { HandIn } from "../../../checking/rules/hand-in.ts";
import type { SourceFile } from "../../../languages/language.ts";
import type { Languages } from "../../../languages/languages.ts";
import type { BuildPlan } from "../../../languages/plan.ts";
import { isCode, isHeader, nameKey } from "../../../programs/names.ts";
import { outlineOf } from "../../../syntax/outline.ts";
import type { SuiteTask } from "../kind.ts";
import { withoutOwnTests } from "./own-tests.ts";
import type { CheckSuite } from "./suite.ts";

type Task = SuiteTask<CheckSuite> & { plan: BuildPlan };

const withoutLayout = (text: string): string => text.replace(/\s/g, "");

/** Whether `file` is one of `others` under any name, however an editor has spaced it. */
export const isCopyOf = (others: SourceFile[], { text }: SourceFile): boolean =>
  others.some((other) => withoutLayout(other.text) === withoutLayout(text));

function driverOf({ problem, plan }: Task): SourceFile[] {
  const { drivers } = problem.build;
  const { id, driver } = plan.language;
  return plan.usesDriver ? (drivers[id] ?? drivers[driver?.folder ?? id] ?? []) : [];
}

/** Whether some case starts the program from the student's own main. */
export function isRunWhole(task: Task): boolean {
  const hasRuns = task.problem.suites.some(({ kind, cases }) => kind === "run" && cases.length > 0);
  const driverStarts = driverOf(task).some((file) => outlineOf(file).runsCode);
  return (hasRuns || task.suite.isAlone) && !driverStarts;
}

/** The names that -D gives in flags, in the problem's commands or in a project's build scripts. */
function flagMacrosOf({ problem, plan }: Task, languages: Languages): string[] {
  const { commands, driverFlags } = problem.build;
  const scripts = plan.source.files.filter(({ name }) => !isCode(name, languages.endings));
  const texts = [
    ...plan.flags,
    ...(plan.usesDriver ? (driverFlags[plan.language.id] ?? []) : []),
    ...(commands?.steps.flat() ?? []),
    ...scripts.map(({ text }) => text),
  ];
  return [...texts.join(" ").matchAll(/-D\s*(\w+)/g)].map(([, name = ""]) => name);
}

/** Sorts a program's files into the student's own work and the instructor's. */
export function handInOf(task: Task, languages: Languages): HandIn {
  const { problem, suite, program, plan } = task;
  const { commands, included = {} } = problem.build;
  const driver = driverOf(task);
  const laidOver = [
    ...(commands?.files ?? []),
    ...(included[plan.language.id] ?? included.default ?? []),
  ];
  const isReplaced = ({ name }: SourceFile): boolean =>
    laidOver.some((file) => file.name === name) ||
    // Work is not lost for bearing the name of a driver's file.
    (name !== plan.source.entry && driver.some((file) => file.name === name));
  const handedIn = program.files.filter(
    (file) =>
      isCode(file.name, languages.endings) &&
      !isReplaced(file) &&
      !isCopyOf([...driver, ...laidOver, ...suite.tests], file),
  );
  const testHeaders = suite.tests.filter(
    ({ name }) =>
      isHeader(name) &&
      !handedIn.some((file) => posix.basename(file.name) === posix.basename(name)),
  );
  const support = [...driver, ...laidOver, ...testHeaders];
  const supportNames = support.flatMap((file) => [...outlineOf(file).names]);
  const usage = {
    calledNames: new Set([
      ...suite.calledNames,
      ...supportNames.filter((name) => name !== "main").map(nameKey),
    ]),
    isRunWhole: isRunWhole(task),
    support,
  };
  return {
    languageId: plan.language.id,
    files: withoutOwnTests(handedIn, usage),
    starter: suite.starter,
    flagMacros: flagMacrosOf(task, languages),
    ...usage,
  };
}
