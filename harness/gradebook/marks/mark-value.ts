import type { Fault } from "../../common/errors.ts";
import { roundPoints } from "../../grading/score/score.ts";
import { readingsOf } from "../sheets/numbers.ts";

/** The cause completes a sentence whose subject is the cell. */
export type MarkValue = { score: number } | Omit<Fault, "file">;

const dateForms = [
  // 2026-03-10, 3/10/2026, 7.5.26
  /^\d{1,4}([-./] ?)\d{1,2}\1\d{1,4}/,
  // 10-Mar, 07. Mai, Mar-20, 3月10日
  /^\d{1,2}[-./] ?\p{L}{3,}\.?$|^\p{L}{3,}\.?[- ]\d{2}$|^\d+月/u,
  // 07.05, 03/10
  /^0\d[./]\d\d\.?$/,
];
/** Where decimals follow a comma, 12.5 becomes the twelfth of May, and may be saved as 12.05. */
const dayAndMonth = /^\d\d\.0\d$/;

const isDate = (cell: string, delimiter: string): boolean =>
  dateForms.some((form) => form.test(cell)) || (delimiter === ";" && dayAndMonth.test(cell));

/** 3.333 is a third of ten, unless the sheet's numbers have commas, or 3333 is possible too. */
function readNumber(text: string, most: number, delimiter: string): number[] {
  const readings = readingsOf(text);
  if (readings.length < 2) return readings;
  const hasUsualMark = text.includes(delimiter === ";" ? "," : ".");
  return hasUsualMark && Math.max(...readings) > most ? [Math.min(...readings)] : readings;
}

/** Reads a cell that is not blank: 15, 12,5, 15/20 or 75%. `most` is the mark's maximum. */
export function readMark(cell: string, most: number, delimiter: string): MarkValue {
  const remedy = `Give a number from 0 to ${most}, or leave the cell blank.`;
  if (isDate(cell, delimiter)) {
    return {
      cause: "is a date, which a spreadsheet made of what was typed",
      remedy: "Format the column as numbers, and type the mark again.",
    };
  }
  if (/^[-−–] ?[\d.,]*[1-9]|^\([\d.,]+\)$/.test(cell)) return { cause: "is negative", remedy };
  const {
    number = "",
    percent,
    outOf,
  } = /^(?<number>.*?) ?(?:(?<percent>[%％])|(?:\/|out of) ?(?<outOf>.+))?$/.exec(cell)?.groups ??
  {};
  const readings = readNumber(number, percent ? 100 : most, delimiter);
  const [value] = readings;
  if (value === undefined) return { cause: "is not a number", remedy };
  if (readings.length > 1)
    return { cause: `may be ${readings.join(" or ")}`, remedy: "Give at most two decimals." };
  if (outOf !== undefined && !readingsOf(outOf).includes(most))
    return { cause: `is not out of the mark's ${most} points`, remedy };
  const score = roundPoints(percent ? (value * most) / 100 : value);
  return score > roundPoints(most)
    ? { cause: `is over its maximum of ${most}`, remedy }
    : { score };
}
