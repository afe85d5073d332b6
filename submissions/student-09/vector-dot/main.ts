import { Tokens } from "./tokens.js";

const input = new Tokens();
for (let m = input.int(); m > 0; m--) {
  input.word();
  const n = input.int();
  const a = input.ints(n);
  const b = input.ints(n);
  console.log(`${a.reduce((sum, x, i) => sum + x * b[i], 0)} `);
}
