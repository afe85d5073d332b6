import { readFileSync } from "node:fs";
import { Vector } from "./solution.ts";

const words = readFileSync(0, "utf8").trim().split(/\s+/).values();
const readInt = (): number => Number(words.next().value);
const readVector = (length: number): Vector => new Vector(Array.from({ length }, readInt));

for (let tests = readInt(); tests > 0; tests--) {
  words.next(); // OP always means the dot product.
  const length = readInt();
  const original = readVector(length);
  // A dot product need not call at(), so A passes through it here.
  const a = new Vector(Array.from({ length }, (_, index) => original.at(index)));
  process.stdout.write(`${a.dot(readVector(length))} \n`);
}
