import { readFileSync } from "node:fs";

const lines = readFileSync(0, "utf8").split("\n");
const vectorOn = (line: number): number[] => (lines[line] ?? "").trim().split(" ").map(Number);

let output = "";
for (let test = 0; test < Number(lines[0]); test++) {
  const a = vectorOn(3 * test + 2);
  const b = vectorOn(3 * test + 3);
  output += `${a.reduce((sum, element, index) => sum + element * (b[index] ?? 0), 0)} \n`;
}
process.stdout.write(output);
