import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { collectFaults, type Fault } from "../common/errors.ts";
import { shownPath } from "../common/files.ts";
import { readText } from "../common/text/decode.ts";
import { MIB } from "../common/units.ts";
import { suggest } from "../common/words.ts";
import { findCases } from "./case-files.ts";
import type { BuildRules, Problem } from "./course.ts";
import {
  type Place,
  readDrivers,
  readFunctionTool,
  readJudging,
  readReference,
  readValidators,
} from "./problem-tools.ts";
import { type ProblemSettings, problemSettingsSchema } from "./settings.ts";
import { readSettings } from "./settings-file.ts";
import { reportUnreadFiles } from "./unread-files.ts";

const OTHER_SPELLINGS: Record<string, string> = {
  "c++": "cpp",
  ts: "typescript",
  js: "javascript",
  py: "python",
  python3: "python",
};

/** Gives a function from a language as `file` spells it to its id. An unknown one joins `faults`. */
export function languageIds(
  endings: Place["endings"],
  file: string,
  faults: Fault[],
): (name: string) => string {
  const known = [...new Set(endings.values())];
  return (name) => {
    const id = [name, name.toLowerCase(), OTHER_SPELLINGS[name.toLowerCase()]].find((each) =>
      known.includes(each ?? ""),
    );
    if (!id)
      faults.push({
        file: shownPath(file),
        cause: `there is no language "${name}"`,
        remedy: suggest(name, known),
      });
    return id ?? name;
  };
}

const withKeys = <T>(
  record: Record<string, T> | undefined,
  rename: (key: string) => string,
): Record<string, T> =>
  Object.fromEntries(Object.entries(record ?? {}).map(([key, value]) => [rename(key), value]));

export const withLanguageIds = (
  settings: ProblemSettings,
  idOf: (name: string) => string,
): ProblemSettings => ({
  ...settings,
  ...(settings.languages && { languages: settings.languages.map(idOf) }),
  flags: withKeys(settings.flags, idOf),
  driverFlags: withKeys(settings.driverFlags, idOf),
});

/** The later flags come last, where they win. */
function joinFlags(
  earlier: BuildRules["flags"] = {},
  later: BuildRules["flags"] = {},
): BuildRules["flags"] {
  const ids = Object.keys({ ...earlier, ...later });
  return Object.fromEntries(ids.map((id) => [id, [...(earlier[id] ?? []), ...(later[id] ?? [])]]));
}

export const overriding = (defaults: ProblemSettings, own: ProblemSettings): ProblemSettings => ({
  ...defaults,
  ...(own.compare === "exact" && { floatTolerance: undefined }),
  ...own,
  flags: joinFlags(defaults.flags, own.flags),
  driverFlags: joinFlags(defaults.driverFlags, own.driverFlags),
});

/** Every fault joins `faults`. The problem is of use only if there was none. */
export async function loadProblem(
  place: Place,
  defaults: ProblemSettings,
  faults: Fault[],
  warnings: string[],
): Promise<Problem> {
  const { folder, endings, encoding } = place;
  const id = basename(folder);
  const settingsFile = join(folder, "problem.yaml");
  const own = readSettings(folder, "problem", problemSettingsSchema, faults, {
    encoding,
    warnings,
  });
  const settings = overriding(
    defaults,
    withLanguageIds(own, languageIds(endings, settingsFile, faults)),
  );
  const attempt = <T>(step: () => T): Promise<T | undefined> => collectFaults(faults, step);

  const drivers = withKeys(
    await attempt(() => readDrivers(place)),
    languageIds(endings, join(folder, "driver"), faults),
  );
  const driverRequired = settings.driver === "required";
  if (driverRequired && Object.keys(drivers).length === 0) {
    faults.push({
      file: shownPath(settingsFile),
      cause: "a driver is required, and there is none",
      remedy: "Add driver/<language>/, or remove `driver`.",
    });
  }
  const judging = await attempt(() => readJudging(settings, place));
  if (judging && judging.kind !== "compare" && (own.compare ?? own.floatTolerance) !== undefined) {
    warnings.push(
      `${shownPath(settingsFile)}: compare and floatTolerance do nothing, since ${judging.checker.file} judges the output.`,
    );
  }
  const statement = readdirSync(folder).find((name) => name.toLowerCase() === "statement.md");
  const problem: Problem = {
    id,
    folder,
    title: settings.title ?? id,
    statement: statement ? readText(join(folder, statement), encoding) : "",
    aliases: settings.aliases ?? [],
    timeLimitMs: settings.timeLimit ?? 2000,
    memoryLimitKiB: Math.ceil((settings.memoryLimit ?? 256 * MIB) / 1024),
    outputLimitBytes: settings.outputLimit,
    // A course's default would contradict groups that add up to something else.
    points: own.groups?.length ? own.points : settings.points,
    groups: settings.groups ?? [],
    reveal: settings.reveal ?? "samples",
    rawCases: settings.rawCases ?? false,
    encoding,
    build: {
      languages: settings.languages,
      flags: settings.flags ?? {},
      driverFlags: settings.driverFlags ?? {},
      drivers,
      driverRequired,
    },
    judging: judging ?? { kind: "compare", comparison: { mode: "lines" } },
    validators: (await attempt(() => readValidators(settings, place))) ?? [],
    reference: await attempt(() => readReference(id, place)),
    generator: await attempt(() => readFunctionTool("generator", place)),
    ...((await attempt(() => findCases(folder))) ?? { cases: [] }),
  };
  if (judging) reportUnreadFiles(problem, endings, { faults, warnings });
  return problem;
}
