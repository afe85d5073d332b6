// From the reports of one run to what is said of the student's own lines.
import { counted } from "../../../common/words.ts";
import type { Place } from "../../../record/causes.ts";
import type { OwnPlace } from "../../causes/own-places.ts";
import { isDeliberateEnd, wordBadAccess } from "./bad-access.ts";
import { type Diagnosis, isSamePlace } from "./diagnosis.ts";
import type { Report, Stack } from "./reports.ts";
import type { LinesOf } from "./symbolize.ts";
import { badIndexIn, wordUndefinedBehaviour } from "./undefined-behaviour.ts";

export interface Findings {
  /** The first invalid access or undefined behaviour. */
  fault?: Diagnosis | undefined;
  /** A failed assertion, an uncaught exception or a call of abort. */
  ending?: Diagnosis | undefined;
  leak?: Diagnosis | undefined;
}

export function findingsIn(reports: Report[], linesOf: LinesOf, ownPlace: OwnPlace): Findings {
  const ownLinesIn = (stack: Stack | undefined): Place[] =>
    (stack?.frames ?? []).flatMap(linesOf).flatMap((place) => ownPlace(place) ?? []);

  function diagnose(report: Report): Diagnosis {
    const places = ownLinesIn(report.stacks[0]);
    const [place] = places;
    if (report.tool === "undefined") return { ...wordUndefinedBehaviour(report.headline), place };
    function lineUnder(pattern: RegExp): string | undefined {
      const [other] = ownLinesIn(report.stacks.find(({ heading }) => pattern.test(heading)));
      if (!other) return undefined;
      return `line ${other.line}${other.file === place?.file ? "" : ` of ${other.file}`}`;
    }
    return wordBadAccess({ report, places, lineUnder });
  }

  function firstFault([report, next]: Report[]): Diagnosis | undefined {
    if (!report) return undefined;
    const fault = diagnose(report);
    const index = report.tool === "undefined" ? badIndexIn(report.headline) : undefined;
    if (index === undefined || next?.tool !== "address") return fault;
    const access = diagnose(next);
    // Far from its array, an access falls beside another one, or nowhere.
    const isAdjacent = /located 0 bytes|\b(\d+)\) '.*offset \1 overflows/.test(next.text);
    const isSame = access.kind === "out-of-bounds" && isSamePlace(access.place, fault.place);
    return isSame && isAdjacent ? { ...access, deed: `${access.deed}, at index ${index}` } : fault;
  }

  function leakOf({ headline, stacks: [stack] }: Report): Diagnosis {
    const [place] = ownLinesIn(stack);
    const [blocks = 0, bytes = 0] = headline.split(" ").map(Number);
    const amount = `${counted(bytes, "byte")}${blocks > 1 ? ` in ${blocks} blocks` : ""}`;
    return { kind: "leak", deed: `allocates ${amount}, and nothing frees that`, place };
  }

  const faults = reports.filter(({ tool }) => tool !== "leak");
  const ending = faults.find(isDeliberateEnd);
  const leaks = reports.filter(({ tool }) => tool === "leak").map(leakOf);
  return {
    fault: firstFault(faults.filter((report) => !isDeliberateEnd(report))),
    ending: ending && diagnose(ending),
    leak: leaks.find(({ place }) => place) ?? leaks[0],
  };
}
