import { readFileSync } from "node:fs";

const [, ...numbers] = readFileSync(0, "utf8").trim().split("\n").map(Number);
console.log(Int32Array.from(numbers).reduce((sum, number) => (sum + number) | 0, 0));
