import * as fs from "fs";

console.log("Enter the number of tests:");
const lines: string[] = fs.readFileSync("/dev/stdin").toString().split("\n");
const m: number = parseInt(lines[0]);

for (let t = 0; t < m; t++) {
  const a = lines[t * 3 + 2].split(" ");
  const b = lines[t * 3 + 3].split(" ");
  let answer = 0;
  for (let i = 0; i < a.length; i++) {
    answer = answer + parseInt(a[i]) * parseInt(b[i]);
  }
  console.log(answer + " ");
}
