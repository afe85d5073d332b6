import { readFileSync } from "node:fs";

const [text = "", , ...rows] = readFileSync(0, "utf8").trim().split(/\r?\n/);
const tokenOf = new Map(rows.map((row) => [row.slice(0, 2), row.charAt(3)]));
const patternOf = new Map([...tokenOf].map(([pattern, token]) => [token, pattern]));

const runLength = text.replace(/(.)\1\1+/g, (run, letter: string) => run.length + letter);
const runLengthDecoded = runLength.replace(/(\d+)(.)/g, (_, count: string, letter: string) =>
  letter.repeat(Number(count)),
);

// Taking the leftmost match is optimal: it rules out only the match that starts one letter later, which saves no more.
let twoChar = "";
for (let index = 0; index < text.length; ) {
  const token = tokenOf.get(text.slice(index, index + 2));
  twoChar += token ?? text.charAt(index);
  index += token === undefined ? 1 : 2;
}
const twoCharDecoded = [...twoChar]
  .map((character) => patternOf.get(character) ?? character)
  .join("");

console.log([runLength, runLengthDecoded, twoChar.length, twoCharDecoded].join("\n"));
