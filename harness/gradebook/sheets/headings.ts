import type { GradeColumn } from "./class-list.ts";
import { cellsOf, type Row } from "./sheet.ts";

/** A heading in lower case, by its letters and digits alone. */
export const keyOf = (cell: string): string => cell.toLowerCase().replace(/[^\p{L}\d]/gu, "");
export const keysOf = (row: Row): string[] => cellsOf(row).map(keyOf);

const outOf = String.raw`(?<outOf>\d(?:[\d.,'’ ]*\d)?)`;
const points = "(?:points?|pts?|marks?)";
const notPoints = "(?<notPoints>Percentage|Letter|Text|Complete/Incomplete)";

/** The ways in which a heading gives its column's full score. */
const headingForms = [
  // Blackboard, in any language: HW1 [Total Pts: 10 Score] |664617
  String.raw`\[[^\]:]+: ?(?:up to )?${outOf} ?(?:${notPoints}|[^\]\d]*)\](?: ?\|\d+)?`,
  // Brightspace: HW1 Points Grade <Numeric MaxPoints:10 Weight:5>
  `Points Grade <Numeric MaxPoints:${outOf}[^>]*>`,
  // Moodle's export of the whole gradebook
  String.raw`\((?<notPoints>Percentage|Letter)\)`,
  // HW1 (10 points), HW1 [out of 10], HW1 /10
  String.raw`[(\[]${outOf} ?${points}[)\]]`,
  String.raw`[(\[](?:out of|max\.?:?|/) ?${outOf}(?: ?${points})?[)\]]`,
  `(?<= )(?:out of |/ ?)${outOf}`,
].map((form) => new RegExp(`${form}$`, "i"));

/** What a heading says of its column. */
export function readHeading(heading: string): Omit<GradeColumn, "index"> {
  for (const form of headingForms) {
    const found = form.exec(heading);
    if (!found) continue;
    const { outOf, notPoints } = found.groups ?? {};
    return { heading, title: heading.slice(0, found.index).trim() || heading, outOf, notPoints };
  }
  return { heading, title: heading };
}
