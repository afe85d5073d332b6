const readline = require("readline");

const lines = [];
const rl = readline.createInterface({ input: process.stdin });
rl.on("line", (line) => lines.push(line.split(" ")));
rl.on("close", () => {
  for (let t = 0; t < lines[0][0]; t++) {
    const a = lines[3 * t + 2];
    const b = lines[3 * t + 3];
    let sum = 0;
    a.forEach((x, i) => (sum += x * b[i]));
    console.log(sum + " ");
  }
});
