import { readFileSync } from "node:fs";

const lines = readFileSync(0, "utf8").split("\n");
let sum = 0;
for (let line = 1; line <= Number(lines[0]); line++) sum += Number(lines[line]);
console.log(sum);
