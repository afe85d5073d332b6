import { shownPath } from "../../common/files.ts";
import { suggest } from "../../common/words.ts";
import type { ScoreGroup } from "../../course/score-tree.ts";
import { aggregate } from "../../grading/score/aggregate.ts";
import type { DataSettings } from "./data-settings.ts";
import { casesIn, type DataFolder, foldersIn, isDataFolder } from "./data-tree.ts";
import { mapAll, packageError, unsupported } from "./faults.ts";
import type { PackageContext } from "./types.ts";

const fileOf = (folder: DataFolder): string => folder.settings ?? folder.path;

/** A folder of secret/ is a group if it has a test_group.yaml. Then all are, and groups do not nest. */
export function groupsOf(secret: DataFolder): DataFolder[] {
  const groups = secret.children.filter(isDataFolder).filter((folder) => folder.settings);
  const nested = foldersIn(secret).find(
    (folder) => folder.settings && folder !== secret && !groups.includes(folder),
  );
  if (nested)
    throw packageError(
      fileOf(nested),
      "makes a group inside a folder of secret/",
      "Groups cannot nest: move it up.",
    );
  const stray =
    groups.length > 0 && secret.children.find((child) => !groups.includes(child as DataFolder));
  if (stray) {
    const remedy = "Move the case into a group, or give the folder a test_group.yaml.";
    throw packageError(secret.path, `has groups, but ${stray.name} is in none`, remedy);
  }
  return groups;
}

/** The scoring of format 2025-09: secret/ and its groups, each with max_score, score_aggregation and require_pass. */
export function currentScoring(
  secret: DataFolder,
  samples: string[],
  settings: DataSettings,
  { warnings }: PackageContext,
): ScoreGroup {
  const groups = groupsOf(secret);
  const requiredByGroup = new Map<string, string[]>();
  /** The cases that must be accepted for a group to pass: its own, and those that it requires. */
  const casesToPass = (name: string): string[] => {
    const group = groups.find((folder) => folder.name === name);
    if (!group) return samples;
    return [...casesIn(group).map((found) => found.name), ...(requiredByGroup.get(name) ?? [])];
  };
  const read = (folder: DataFolder): ScoreGroup => {
    const isSecret = folder === secret;
    const file = fileOf(folder);
    const {
      max_score: top = isSecret ? 100 : Number.POSITIVE_INFINITY,
      score_aggregation: mode = isSecret ? "sum" : "pass-fail",
      require_pass: requires = [],
    } = settings.own(folder.name);
    const earlier = [
      "sample",
      ...groups.slice(0, Math.max(0, groups.indexOf(folder))).map(({ name }) => name),
    ];
    const unknown = requires.find((name) => !earlier.includes(name));
    if (unknown)
      throw packageError(
        file,
        `require_pass names ${unknown}, which is no earlier group`,
        suggest(unknown, earlier),
      );
    const requiredCases = [...new Set(requires.flatMap(casesToPass))];
    requiredByGroup.set(folder.name, requiredCases);
    const cases = casesIn(folder);
    if (cases.length === 0)
      throw packageError(folder.path, "is a group with no cases", "Add a case, or remove it.");
    const hasGroups = isSecret && groups.length > 0;
    if (!Number.isFinite(top) && (!hasGroups || mode === "pass-fail"))
      throw unsupported(file, "unbounded scores", "Give max_score a number.");
    const share = mode === "sum" ? top / cases.length : top;
    const children: ScoreGroup["children"] = hasGroups
      ? mapAll(groups, read)
      : cases.map(({ name }) => ({ name, maxScore: share }));
    const best =
      mode === "pass-fail"
        ? top
        : aggregate(
            mode,
            children.map(({ maxScore }) => maxScore),
          );
    if (best > top)
      throw packageError(
        file,
        `the groups give ${best} points, above its max_score of ${top}`,
        "Correct max_score.",
      );
    if (best < top && Number.isFinite(top))
      warnings.push(
        `${shownPath(file)}: max_score is ${top}, but the groups give only ${best} points.`,
      );
    const maxScore = Number.isFinite(top) ? top : best;
    return { name: folder.name, children, maxScore, aggregate: mode, requiredCases };
  };
  return read(secret);
}
