import * as fs from "fs";

const isAlnum = (c: number) => (c >= 48 && c <= 57) || (c >= 65 && c <= 90) || (c >= 97 && c <= 122);
const WRAP: Record<string, string> = { "9": "0", Z: "A", z: "a" };

function next(s: string): string {
  let i = s.length - 1;
  while (i >= 0 && !isAlnum(s.charCodeAt(i))) i--;
  if (i < 0) i = s.length - 1;
  else if (s[i] in WRAP) {
    const left = s.slice(0, i);
    const rest = WRAP[s[i]] + s.slice(i + 1);
    let j = i - 1;
    while (j >= 0 && !isAlnum(s.charCodeAt(j))) j--;
    if (j >= 0) return next(left) + rest;
    return left + (s[i] === "9" ? "1" : rest[0]) + rest;
  }
  return s.slice(0, i) + String.fromCharCode(s.charCodeAt(i) + 1) + s.slice(i + 1);
}

const lines = fs.readFileSync("/dev/stdin", "utf8").split("\n");
for (let t = 1; t <= Number(lines[0]); t++) {
  let [s, n] = lines[t].split(" ");
  // print after each test, the whole output does not fit in memory
  let out = "";
  for (let k = 0; k < Number(n); k++) {
    s = next(s);
    out += s + "\n";
  }
  fs.writeSync(1, out + "\n");
}
