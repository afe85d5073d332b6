import { existsSync, readFileSync, writeFileSync } from "node:fs";

const [input, output] = process.argv.slice(2);
if (input === undefined || output === undefined) {
  console.error("usage: INPUT OUTPUT");
  process.exit(2);
}
if (!existsSync(input)) {
  console.error(`cannot open ${input}`);
  process.exit(1);
}
const numbers = (readFileSync(input, "utf8").match(/\S+/g) ?? []).map(Number);
writeFileSync(output, `${numbers.reduce((sum, number) => sum + number, 0)}\n`);
console.log(`Numbers read: ${numbers.length}`);
