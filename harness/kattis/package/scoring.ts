import { shownPath } from "../../common/files.ts";
import { suggest } from "../../common/words.ts";
import type { ScoreGroup } from "../../course/score-tree.ts";
import { aggregate } from "../../grading/score/aggregate.ts";
import type { DataSettings } from "./data-settings.ts";
import { casesIn, type DataFolder, foldersIn, isDataFolder } from "./data-tree.ts";
import { mapAll, packageError, unsupported } from "./faults.ts";
import type { PackageContext } from "./types.ts";

const fileOf = (folder: DataFolder): string => folder.settings ?? folder.path;

/** The folders of secret/ with a test_group.yaml. If one has it, all must. Groups do not nest. */
function groupsOf(secret: DataFolder): DataFolder[] {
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

const SECRET_MAX_SCORE = 100;

/** For each name that `require_pass` may give so far, the cases that must be accepted. */
type CasesToPass = Map<string, string[]>;

function requiredCasesOf(folder: DataFolder, names: string[], known: CasesToPass): string[] {
  const cases = names.flatMap((name) => {
    const found = known.get(name);
    if (found) return found;
    const cause = `require_pass names ${name}, which is no earlier group`;
    throw packageError(fileOf(folder), cause, suggest(name, [...known.keys()]));
  });
  return [...new Set(cases)];
}

/** The stated maximum, held against what the children can give. If it is unbounded, the latter. */
function checkedMaxScore(group: ScoreGroup, file: string, warnings: string[]): number {
  const { maxScore: stated, aggregate: mode, children } = group;
  if (mode === "pass-fail") return stated;
  const best = aggregate(
    mode,
    children.map(({ maxScore }) => maxScore),
  );
  if (!Number.isFinite(stated)) return best;
  if (best > stated) {
    const cause = `the groups give ${best} points, above its max_score of ${stated}`;
    throw packageError(file, cause, "Correct max_score.");
  }
  if (best < stated) {
    warnings.push(
      `${shownPath(file)}: max_score is ${stated}, but the groups give only ${best} points.`,
    );
  }
  return stated;
}

/**
 * The scoring of format 2025-09: secret/ and its groups, each with max_score, score_aggregation and
 * require_pass. `samples` are the names of the sample cases.
 */
export function currentScoring(
  secret: DataFolder,
  samples: string[],
  settings: DataSettings,
  { warnings }: PackageContext,
): ScoreGroup {
  const groups = groupsOf(secret);
  const casesToPass: CasesToPass = new Map([["sample", samples]]);

  function read(folder: DataFolder): ScoreGroup {
    const { name } = folder;
    const isSecret = folder === secret;
    const {
      max_score: maxScore = isSecret ? SECRET_MAX_SCORE : Number.POSITIVE_INFINITY,
      score_aggregation: mode = isSecret ? "sum" : "pass-fail",
      require_pass: requires = [],
    } = settings.own(name);
    const cases = casesIn(folder).map((found) => found.name);
    let requiredCases: string[] = [];
    try {
      requiredCases = requiredCasesOf(folder, requires, casesToPass);
    } finally {
      // Also after a fault, so that the groups which require this one are not blamed.
      if (!isSecret) casesToPass.set(name, [...cases, ...requiredCases]);
    }
    if (cases.length === 0)
      throw packageError(folder.path, "is a group with no cases", "Add a case, or remove it.");
    const hasGroups = isSecret && groups.length > 0;
    if (!Number.isFinite(maxScore) && (!hasGroups || mode === "pass-fail"))
      throw unsupported(fileOf(folder), "unbounded scores", "Give max_score a number.");
    const caseScore = mode === "sum" ? maxScore / cases.length : maxScore;
    const children = hasGroups
      ? mapAll(groups, read)
      : cases.map((caseName) => ({ name: caseName, maxScore: caseScore }));
    const group = { name, children, maxScore, aggregate: mode, requiredCases };
    return { ...group, maxScore: checkedMaxScore(group, fileOf(folder), warnings) };
  }

  return read(secret);
}
