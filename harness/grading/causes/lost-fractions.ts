// Finds the wrong answers that are the right ones without their fractions.
import { integerDivisionsIn } from "../../languages/causes/integer-divisions.ts";
import type { ProgramSource } from "../../programs/program.ts";
import type { CaseResult, DiffSide } from "../../record/schema.ts";

const NUMBER = /(-?\d+(?:\.\d+)?)/;

/** Text and numbers by turns, of the line that differs. */
const partsOf = ({ lines, line, firstLine }: DiffSide): string[] =>
  (lines[line - firstLine] ?? "").trim().split(NUMBER);

/** The first pair of numbers that differ, if a lost fraction is all that is wrong with the line. */
function lostFractionIn({ verdict, diff }: CaseResult): [string, string] | undefined {
  if (verdict !== "WA" || !diff) return undefined;
  const [expected, actual] = [partsOf(diff.expected), partsOf(diff.actual)];
  if (expected.length !== actual.length) return undefined;
  const differing = expected
    .map((part, index): [string, string] => [part, actual[index] ?? ""])
    .filter(([due, given]) => due !== given && !(NUMBER.test(due) && +due === +given));
  const isCutOff = ([due, given]: [string, string]): boolean =>
    NUMBER.test(due) && [Math.trunc(+due), Math.floor(+due)].includes(+given);
  return differing.every(isCutOff) ? differing[0] : undefined;
}

/**
 * Names integer division only where the source has one. One cut-off answer among many wrong ones
 * may be chance, so at least half of those that have no other cause must show it.
 */
export function withLostFractions(results: CaseResult[], program: ProgramSource): CaseResult[] {
  const open = results.filter(({ verdict, cause }) => verdict === "WA" && !cause);
  const showing = new Set(open.filter(lostFractionIn));
  if (showing.size === 0 || showing.size < open.length / 2) return results;
  const divisions = integerDivisionsIn(program.files);
  const [place] = divisions.length === 1 ? divisions : [];
  return results.map((result) => {
    const [due, given] = (showing.has(result) && lostFractionIn(result)) || [];
    if (due === undefined) return result;
    const evidence = `${given} is ${due} without its fraction`;
    if (divisions.length === 0) {
      return { ...result, cause: { kind: "lost-fraction", detail: `${evidence}.` } };
    }
    const subject = place ? `${place.file}:${place.line}` : "The program";
    const cause = { kind: "integer-division", detail: `${subject} divides integers: ${evidence}.` };
    return { ...result, cause, ...(place && { places: [place] }) };
  });
}
