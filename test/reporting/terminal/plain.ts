import { stripVTControlCharacters } from "node:util";

/** The lines of some terminal output, whether or not the tests run with colour. */
export const linesOf = (text) => stripVTControlCharacters(text).split("\n");
