import { applyRules } from "../../../checking/rules/apply-rules.ts";
import { readCode } from "../../../checking/rules/code.ts";
import type { RuleFinding } from "../../../checking/rules/finding.ts";
import type { HandIn } from "../../../checking/rules/hand-in.ts";
import { memoised } from "../../../common/memo.ts";
import { byCodeUnits } from "../../../common/order.ts";
import { listed } from "../../../common/words.ts";
import type { SourceRules } from "../../../course/checks/check.ts";
import { splitCellPlace } from "../../../programs/notebook/cell.ts";
import { type CheckResult, distinctPlaces, UNMEASURED } from "./suite.ts";

const MOST_DOUBTS = 3;

/** A program is parsed once for all of its checks. */
const readPrograms = new WeakMap<HandIn, ReturnType<typeof readCode>>();

const byPlace = ({ place: a }: RuleFinding, { place: b }: RuleFinding): number =>
  byCodeUnits(a?.file ?? "", b?.file ?? "") || (a?.line ?? 0) - (b?.line ?? 0);

export function judgeRules(rules: SourceRules, handIn: HandIn): CheckResult {
  const code = memoised(readPrograms, handIn, () => readCode(handIn));
  const findings = applyRules(rules, code).sort(byPlace);
  const linesByFile = new Map(handIn.files.map(({ name, text }) => [name, text.split("\n")]));

  function placed({ place }: RuleFinding, text: string | undefined): string[] {
    if (!text || !place) return text ? [text] : [];
    const cell = splitCellPlace(linesByFile.get(place.file)?.[place.line - 1] ?? "").place;
    return [`${place.file}:${place.line}${cell ? ` (${cell})` : ""} ${text}`];
  }

  const faults = new Set(findings.flatMap((finding) => placed(finding, finding.fault)));
  // One fault that is no guess settles it.
  const isCertain = findings.some(({ fault, doubt }) => fault && !doubt);
  const doubts = new Set(
    findings.flatMap(({ place, doubt }) =>
      placed({ place }, doubt && !place ? `It ${doubt}` : doubt),
    ),
  );
  const places = distinctPlaces(findings.flatMap(({ fault, place }) => (fault && place) || []));
  const judgeMessage = isCertain ? "" : [...doubts].slice(0, MOST_DOUBTS).join("\n");
  return {
    verdict: faults.size > 0 ? "WA" : "AC",
    ...UNMEASURED,
    message: listed([...faults], "\n"),
    ...(places.length > 0 && { places }),
    ...(judgeMessage && { judgeMessage }),
  };
}
