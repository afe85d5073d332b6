import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { CourseError, collectFaults, type Fault } from "../common/errors.ts";
import { readText } from "../common/text/decode.ts";
import { KIB, MIB } from "../common/units.ts";
import { readBuildCommands } from "./build-commands.ts";
import type { Refuse } from "./case-list/paths.ts";
import { readChecks } from "./checks.ts";
import type { BuildRules, Problem } from "./course.ts";
import { languageIds, overriding, withKeys, withLanguageIds } from "./language-settings.ts";
import { claimedPaths, loadCases, type StoredCases } from "./load-cases.ts";
import {
  type Place,
  readDrivers,
  readFunctionTool,
  readJudging,
  readReference,
  readValidators,
} from "./problem-tools.ts";
import { programNeedsOf } from "./program-needs.ts";
import { type ProblemSettings, problemSettingsSchema } from "./settings.ts";
import { readSettings, settingsFileOf } from "./settings-file.ts";
import { timeLimitWithFiles } from "./time-limit-file.ts";
import { readUnitTests } from "./unit-tests.ts";
import { reportUnreadFiles } from "./unread-files.ts";

const DEFAULT_TIME_LIMIT_MS = 2000;
const DEFAULT_MEMORY_LIMIT = 256 * MIB;

const refusing =
  (place: Place, key: string): Refuse =>
  (cause, remedy) => {
    throw new CourseError({ file: settingsFileOf(place), cause: `${key}: ${cause}`, remedy });
  };

async function loadBuildRules(
  place: Place,
  settings: ProblemSettings,
  faults: Fault[],
): Promise<BuildRules> {
  const { languages, flags = {}, driverFlags = {}, processes, build } = settings;
  const file = settingsFileOf(place);
  const drivers = withKeys(
    await collectFaults(faults, () => readDrivers(place)),
    languageIds(place.endings, join(place.folder, "driver"), faults),
  );
  const hasDriver = Object.keys(drivers).length > 0;
  const driverRequired = settings.driver === "required";
  if (driverRequired && !hasDriver) {
    const remedy = "Add driver/<language>/, or remove `driver`.";
    faults.push({ file, cause: "a driver is required, and there is none", remedy });
  }
  if (build && hasDriver) {
    const remedy = "Remove one. A command of `build` may name a file of the problem.";
    faults.push({ file, cause: "with `build`, nothing would use driver/", remedy });
  }
  const commands =
    build &&
    (await collectFaults(faults, () => readBuildCommands(build, place, refusing(place, "build"))));
  return { languages, flags, driverFlags, drivers, driverRequired, processes, commands };
}

/** What the instructor set up that has no effect. */
function idleSettings(problem: Problem, own: ProblemSettings): string[] {
  const { judging, listedCases = [], generator, reference } = problem;
  const idle: string[] = [];
  const comparesOtherText = listedCases.some(({ stderr, writes }) => stderr || writes.length > 0);
  if (judging.kind !== "compare" && !comparesOtherText) {
    const reason = `since ${judging.checker.file} judges the output`;
    if ((own.compare ?? own.floatTolerance) !== undefined) {
      idle.push(`compare and floatTolerance do nothing, ${reason}`);
    }
    if (own.ignoreCase && listedCases.length === 0 && !generator) {
      idle.push(`ignoreCase does nothing, ${reason}`);
    }
  }
  if (judging.kind === "interactive" && own.prompts === "ignore") {
    idle.push("prompts does nothing, since the interactor reads all that is printed");
  }
  if (own.build && Object.keys(own.flags ?? {}).length > 0) {
    idle.push("flags do not reach submissions, since `build` says how they are built");
  }
  const unchecked = listedCases.find(({ writes }) => writes.some(({ expected }) => !expected));
  if (unchecked && !reference) {
    idle.push(`with no reference, what ${unchecked.name} \`writes\` need only exist`);
  }
  return idle;
}

/** A course's default would contradict groups or cases whose points add up to something else. */
function statesOwnTotal(own: ProblemSettings, stored: StoredCases): boolean {
  const { cases, listedCases = [], calls = [] } = stored;
  const all = [...cases, ...listedCases, ...calls];
  const allStatePoints = all.length > 0 && all.every(({ points }) => points !== undefined);
  // Which unit tests state points is known only once they are listed.
  return Boolean(own.groups?.length || own.unitTests) || allStatePoints;
}

function readStatement({ folder, encoding }: Place): string {
  const name = readdirSync(folder).find((file) => file.toLowerCase() === "statement.md");
  return name ? readText(join(folder, name), encoding) : "";
}

/** Every fault joins `faults`. The problem is of use only if there was none. */
export async function loadProblem(
  place: Place,
  defaults: ProblemSettings,
  faults: Fault[],
  warnings: string[],
): Promise<Problem> {
  const { folder, endings, encoding } = place;
  const id = basename(folder);
  const reading = { folder, encoding, warnings };
  const own = readSettings(folder, "problem", problemSettingsSchema, faults, {
    encoding,
    warnings,
  });
  const idOf = languageIds(endings, join(folder, "problem.yaml"), faults);
  const settings = overriding(defaults, withLanguageIds(own, idOf));
  const attempt = <T>(step: () => T): Promise<T | undefined> => collectFaults(faults, step);

  const { compare: mode = "lines", floatTolerance, ignoreCase } = settings;
  const comparison = { mode, floatTolerance, ignoreCase };
  const build = await loadBuildRules(place, settings, faults);
  const judging = await attempt(() => readJudging(settings, place));
  const validators = await attempt(() => readValidators(settings, place));
  const generator = await attempt(() => readFunctionTool("generator", place));
  const ownLimitMs = await attempt(() => timeLimitWithFiles(folder, own.timeLimit, warnings));
  const unitTests = await attempt(
    () => own.unitTests && readUnitTests(own.unitTests, place, refusing(place, "unitTests")),
  );
  const checks = await attempt(
    () => own.checks && readChecks(own.checks, place, refusing(place, "checks")),
  );
  const claimed = [unitTests, ...(checks ?? [])].flatMap((part) => part?.paths ?? []);
  const sharedFiles = { paths: settings.files ?? [], refuse: refusing(place, "files"), claimed };
  const stored = await loadCases(reading, sharedFiles, faults);
  const needs = programNeedsOf({ build, unitTests, generator, ...stored });
  const reference = await attempt(() => readReference(id, place, needs));
  const problem: Problem = {
    id,
    folder,
    title: settings.title ?? id,
    statement: readStatement(place),
    aliases: settings.aliases ?? [],
    timeLimitMs: ownLimitMs ?? settings.timeLimit ?? DEFAULT_TIME_LIMIT_MS,
    memoryLimitKiB: Math.ceil((settings.memoryLimit ?? DEFAULT_MEMORY_LIMIT) / KIB),
    outputLimitBytes: settings.outputLimit,
    points: statesOwnTotal(own, stored) ? own.points : settings.points,
    defaultPoints: settings.points,
    groups: settings.groups ?? [],
    reveal: settings.reveal ?? "samples",
    rawCases: settings.rawCases ?? false,
    encoding,
    build,
    judging: judging ?? { kind: "compare", comparison },
    comparison,
    ignoresPrompts: settings.prompts === "ignore",
    causes: settings.causes,
    blankAnswers: settings.blankAnswers,
    validators: validators ?? [],
    reference,
    generator,
    ...stored,
    unitTests,
    checks,
    marks: own.marks,
  };
  if (judging && stored.listedCases) {
    reportUnreadFiles(
      problem,
      endings,
      { faults, warnings },
      new Set([...claimedPaths(stored), ...claimed]),
    );
  }
  warnings.push(...idleSettings(problem, own).map((idle) => `${settingsFileOf(place)}: ${idle}.`));
  return problem;
}
