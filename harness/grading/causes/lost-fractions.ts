// Finds the wrong answers that come of a lost fraction.
import {
  integerDivisionsIn,
  writtenFractionsIn,
} from "../../languages/causes/integer-divisions.ts";
import type { ProgramSource } from "../../programs/program.ts";
import type { CaseResult, DiffSide } from "../../record/schema.ts";

const NUMBER = /(-?\d+(?:\.\d+)?)/;

/** Text and numbers by turns, of the line that differs. */
const partsOf = ({ lines, line, firstLine }: DiffSide): string[] =>
  (lines[line - firstLine] ?? "").trim().split(NUMBER);

type Pair = [due: string, given: string];

/** The pairs of numbers that differ, if they are all that is wrong with the line. Else none. */
function wrongNumbersIn({ diff }: CaseResult): Pair[] {
  if (!diff) return [];
  const [expected, actual] = [partsOf(diff.expected), partsOf(diff.actual)];
  if (expected.length !== actual.length) return [];
  const differing = expected
    .map((part, index): Pair => [part, actual[index] ?? ""])
    .filter(([due, given]) => due !== given && !(NUMBER.test(due) && +due === +given));
  return differing.every(([due]) => NUMBER.test(due)) ? differing : [];
}

/** The first pair of numbers that differ, if a lost fraction is all that is wrong with the line. */
function lostFractionIn(result: CaseResult): Pair | undefined {
  const pairs = wrongNumbersIn(result);
  const isCutOff = ([due, given]: Pair): boolean =>
    [Math.trunc(+due), Math.floor(+due)].includes(+given);
  return pairs.every(isCutOff) ? pairs[0] : undefined;
}

const isUnexplained = ({ verdict, cause }: CaseResult): boolean => verdict === "WA" && !cause;

/** A formula with 5 / 9 in it gives a wrong number, which looks nothing like the answer. */
export function withWrittenFractions(results: CaseResult[], program: ProgramSource): CaseResult[] {
  const mayComeOfIt = (result: CaseResult): boolean =>
    isUnexplained(result) && wrongNumbersIn(result).length > 0;
  const [fraction] = results.some(mayComeOfIt) ? writtenFractionsIn(program.files) : [];
  if (!fraction) return results;
  const { place, operands } = fraction;
  const [dividend, divisor] = operands;
  const detail =
    `${place.file}:${place.line} divides integers: ${dividend} / ${divisor} is ` +
    `${Math.trunc(dividend / divisor)}. Write ${dividend}.0 / ${divisor}.0 to keep the fraction.`;
  const cause = { kind: "integer-division", detail };
  return results.map((result) =>
    mayComeOfIt(result) ? { ...result, cause, places: [place] } : result,
  );
}

/**
 * Names integer division only where the source has one. One cut-off answer among many wrong ones
 * may be chance, so at least half of those that have no other cause must show it.
 */
export function withLostFractions(results: CaseResult[], program: ProgramSource): CaseResult[] {
  const open = results.filter(isUnexplained);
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
