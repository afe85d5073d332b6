import { shownPath } from "../../common/files.ts";
import type { ScoreGroup } from "../../course/score-tree.ts";
import { aggregate } from "../../grading/score/aggregate.ts";
import type { DataSettings } from "./data-settings.ts";
import { casesIn, type DataFolder, isDataFolder } from "./data-tree.ts";
import { packageError, unsupported } from "./faults.ts";
import type { PackageContext } from "./types.ts";

const SCORE_MODES = ["sum", "avg", "min", "max"] as const;
const VERDICT_MODES = ["worst_error", "no_errors", "first_error", "always_accept"] as const;

/** Of flags that conflict, the last holds. */
const lastOf = <T extends string>(flags: string[], modes: readonly T[]): T | undefined =>
  flags.findLast((flag): flag is T => modes.includes(flag as T));

function acceptanceOf(flags: string[]): ScoreGroup["needs"] {
  if (lastOf(flags, VERDICT_MODES) === "always_accept") return "none";
  return flags.includes("accept_if_any_accepted") ? "any" : "all";
}

/**
 * The default grader, as testdata.yaml sets it up. `validatorScores` is true under
 * `validation: custom score`.
 */
export function legacyScoring(
  data: DataFolder,
  settings: DataSettings,
  validatorScores: boolean,
  { warnings }: PackageContext,
): ScoreGroup {
  const read = (folder: DataFolder): ScoreGroup => {
    const {
      grader_flags: flags = [],
      range,
      accept_score = 1,
      reject_score = 0,
      on_reject,
    } = settings.inherited(folder.name);
    const file = folder.settings ?? folder.path;
    const top = range?.[1] ?? Number.POSITIVE_INFINITY;
    const isIgnored = ({ name }: DataFolder): boolean =>
      name === "sample" && flags.includes("ignore_sample");
    const children = folder.children.flatMap((child): ScoreGroup["children"] => {
      if (isDataFolder(child))
        return isIgnored(child) || casesIn(child).length === 0 ? [] : [read(child)];
      if (validatorScores && !Number.isFinite(top))
        throw unsupported(
          file,
          "unbounded scores",
          "Give a range in testdata.yaml, such as 0 100.",
        );
      return [
        {
          name: child.name,
          maxScore: validatorScores ? top : accept_score,
          rejectScore: reject_score,
        },
      ];
    });
    const mode = lastOf(flags, SCORE_MODES) ?? "sum";
    const best = aggregate(
      mode,
      children.map(({ maxScore }) => maxScore),
    );
    if (best > top && !validatorScores)
      throw packageError(
        file,
        `a right solution scores ${best} here, above the range`,
        "Correct range or accept_score.",
      );
    if (folder === data && best < top && Number.isFinite(top))
      warnings.push(`${shownPath(file)}: the range goes to ${top}, but the full score is ${best}.`);
    return {
      name: folder.name,
      children,
      maxScore: Math.min(best, top),
      aggregate: mode,
      needs: acceptanceOf(flags),
      stopsAtReject: on_reject !== "continue",
      zeroWhenRejected: true,
    };
  };
  return read(data);
}
