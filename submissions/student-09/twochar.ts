import { readFileSync } from "node:fs";

const [s, , ...rows] = readFileSync(0, "utf8").trim().split("\n");
const patterns = new Set(rows.map((row) => row.substring(0, 2)));

function shortest(from: number, memo: number[] = []): number {
  if (from >= s.length) return 0;
  memo[from] ??= 1 + Math.min(
    shortest(from + 1, memo),
    patterns.has(s.substring(from, from + 2)) ? shortest(from + 2, memo) : Infinity,
  );
  return memo[from];
}

console.log(s.replace(/(\w)\1\1+/g, (run, letter) => `${run.length}${letter}`));
console.log(s);
console.log(shortest(0));
console.log(s);
