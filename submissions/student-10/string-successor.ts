import * as fs from "fs";

function successor(s: string): string {
  if (s === "") return "1";
  const start = s.slice(0, -1);
  const last = s[s.length - 1];
  if (last === "9") return successor(start) + "0";
  if (last === "Z") return (start === "" ? "A" : successor(start)) + "A";
  if (last === "z") return (start === "" ? "a" : successor(start)) + "a";
  return start + String.fromCharCode(last.charCodeAt(0) + 1);
}

const lines: string[] = fs.readFileSync("/dev/stdin").toString().split("\n");
for (let t = 1; t <= parseInt(lines[0]); t++) {
  let s = lines[t].split(" ")[0];
  const n = parseInt(lines[t].split(" ")[1]);
  const results: string[] = [];
  for (let i = 0; i < n; i++) {
    s = successor(s);
    results.push(s);
  }
  console.log(results.join("\n") + "\n");
}
