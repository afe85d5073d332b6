import { folderWith } from "../../support/files.ts";

/** A JavaScript program that prints `expression`, with the input's numbers as `numbers`. */
export const printing = (expression) =>
  `const numbers = require("fs").readFileSync(0, "utf8").split(/\\s+/).filter(Boolean).map(Number);
  console.log(${expression});`;

/** The problem "last": print the last of some digits. `wrong.js` takes 7 for 0. */
export const lastCourse = (files = {}) =>
  folderWith({
    "cases/last/sample/1.in": "1 2\n",
    "cases/last/generator.ts": `export const stress = (random) => random.array(1, 20, () => random.int(0, 9)).join(" ") + "\\n";`,
    "reference/last.js": printing("numbers.at(-1)"),
    "wrong.js": printing("numbers.at(-1) % 7"),
    ...files,
  });
