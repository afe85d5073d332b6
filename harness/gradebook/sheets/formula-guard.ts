// Spreadsheets run a cell that starts like a formula, also after spaces or quotes. Where the
// separator is a semicolon, a cell also starts after each of those.
const formulaAhead = String.raw`(?=[\s"]*[=+\-@＝＋－＠])`;
const formulaStart = new RegExp(`(^|;)${formulaAhead}`, "g");
const guardedStart = new RegExp(`(^|;)'${formulaAhead}`, "g");

/** Keeps a cell text in a spreadsheet, with an apostrophe. */
export const withFormulaGuard = (text: string): string => text.replace(formulaStart, "$1'");

export const withoutFormulaGuard = (cell: string): string => cell.replace(guardedStart, "$1");
