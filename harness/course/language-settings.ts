// Settings that name languages, and how a problem's settings outrank the course's.
import type { Fault } from "../common/errors.ts";
import { shownPath } from "../common/files.ts";
import { suggest } from "../common/words.ts";
import type { SourceEndings } from "../programs/program.ts";
import type { BuildRules } from "./course.ts";
import type { ProblemSettings } from "./settings.ts";

const OTHER_SPELLINGS: Record<string, string> = {
  "c++": "cpp",
  ts: "typescript",
  js: "javascript",
  py: "python",
  python3: "python",
};

/**
 * Gives a function from a language as `file` spells it to its id. An unknown one joins `faults`.
 */
export function languageIds(
  endings: SourceEndings,
  file: string,
  faults: Fault[],
): (name: string) => string {
  const known = [...new Set(endings.values())];
  return (name) => {
    const id = [name, name.toLowerCase(), OTHER_SPELLINGS[name.toLowerCase()]].find((spelling) =>
      known.includes(spelling ?? ""),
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

export const withKeys = <T>(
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
