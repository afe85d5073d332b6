import { join } from "node:path";
import { CourseError } from "../../../common/errors.ts";
import { isFile, isFolder, shownPath } from "../../../common/files.ts";
import { byCodeUnits } from "../../../common/order.ts";
import type { Check } from "../../../course/checks/check.ts";
import type { Problem } from "../../../course/course.ts";
import type { SourceFile } from "../../../languages/language.ts";
import { nameAsBuilt, nameKey } from "../../../programs/names.ts";
import { readSourceFile } from "../../../programs/text.ts";
import { walkFolder } from "../../../programs/walk.ts";
import { grammarFor } from "../../../syntax/grammars.ts";
import { outlineOf } from "../../../syntax/outline.ts";
import { storeContent } from "../../prepare/stored-files.ts";
import type { StoreServices } from "../../services.ts";
import type { CheckSuite, ReadyCheck } from "./suite.ts";

function readStarter({ folder, encoding }: Problem, warnings: Set<string>): SourceFile[] {
  const home = join(folder, "starter");
  return ((isFolder(home) && walkFolder(home)) || [])
    .filter(({ name, path }) => grammarFor(nameAsBuilt(name)) && isFile(path))
    .sort((a, b) => byCodeUnits(a.name, b.name))
    .flatMap((file) => {
      try {
        return { name: nameAsBuilt(file.name), text: readSourceFile(file, encoding).text };
      } catch (error) {
        if (!(error instanceof CourseError)) throw error;
        const cause = error.faults[0]?.cause;
        warnings.add(`${shownPath(file.path)} ${cause}, so checks take it for students' own work.`);
        return [];
      }
    });
}

/** Generous, since they only tell which of a student's functions some case may reach. */
function calledNamesOf({ calls = [], generator }: Problem, tests: SourceFile[]): string[] {
  const texts = [
    ...calls.flatMap(({ steps }) => steps.map(({ text }) => text)),
    ...(generator?.source.files ?? []).flatMap((file) => outlineOf(file).strings),
  ];
  const inCalls = texts.flatMap((text) => text.match(/[\p{L}_$][\p{L}\p{N}_$]*/gu) ?? []);
  const inTests = tests
    .flatMap((file) => [...outlineOf(file).names])
    .filter((name) => !/^(main|tests?)$/i.test(name));
  return [...new Set([...inCalls, ...inTests].map(nameKey))].sort(byCodeUnits);
}

async function readyCheck(
  store: StoreServices,
  { encoding }: Problem,
  { paths, ...check }: Exclude<Check, { type: "memory" }>,
): Promise<ReadyCheck> {
  if (check.type !== "command") return check;
  // A script that was saved on Windows must still start.
  const asText = {
    rawCases: false,
    encoding,
    judging: { kind: "compare", comparison: { mode: "exact" } },
  } as const;
  const files = await Promise.all(
    check.command.files.map(async ({ name, file }) => ({
      name,
      file: await storeContent(store, asText, file),
    })),
  );
  return { ...check, command: { ...check.command, files } };
}

export async function gatherChecks(
  store: StoreServices,
  problem: Problem,
): Promise<CheckSuite | undefined> {
  const checks = (problem.checks ?? []).filter((check) => check.type !== "memory");
  if (checks.length === 0) return undefined;
  const { cases, listedCases = [], calls = [], generator, unitTests } = problem;
  const tests = unitTests ? [...unitTests.candidates, ...unitTests.support] : [];
  return {
    kind: "check",
    cases: await Promise.all(checks.map((check) => readyCheck(store, problem, check))),
    starter: readStarter(problem, store.warnings),
    tests,
    calledNames: calledNamesOf(problem, tests),
    isAlone: cases.length + listedCases.length + calls.length === 0 && !generator && !unitTests,
  };
}
