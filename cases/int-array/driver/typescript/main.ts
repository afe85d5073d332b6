import { readFileSync } from "node:fs";
import { IntArray } from "./solution.ts";

const arrays = new Map(["a", "b", "c"].map((name) => [name, new IntArray(0)]));

function named(name = ""): IntArray {
  const array = arrays.get(name);
  if (!array) throw new Error(`the input names no array: "${name}"`);
  return array;
}

function readElements(array: IntArray, values: string[]): void {
  const miscounted = (): Error =>
    new Error("read() must call next() exactly once for each element");
  let taken = 0;
  array.read(() => {
    if (taken === values.length) throw miscounted();
    return Number(values[taken++]);
  });
  if (taken < values.length) throw miscounted();
}

function access(array: IntArray, subscript: number, value: string | undefined): string {
  try {
    if (value === undefined) return `${array.get(subscript)}\n`;
    array.set(subscript, Number(value));
    return "";
  } catch (error) {
    if (error instanceof RangeError) return `${error.message}\n`;
    throw error;
  }
}

let output = "";
try {
  for (const line of readFileSync(0, "utf8").trim().split(/\r?\n/).slice(1)) {
    const [command, name = "", ...operands] = line.split(" ");
    const array = named(name);
    if (command === "new") arrays.set(name, new IntArray(Number(operands[0])));
    else if (command === "read") readElements(array, operands);
    else if (command === "print") output += array.format();
    else if (command === "size") output += `${array.size}\n`;
    else if (command === "assign") array.assign(named(operands[0]));
    else if (command === "equal") output += `${array.equals(named(operands[0]))}\n`;
    else output += access(array, Number(operands[0]), operands[1]);
  }
} finally {
  // What came before an exception helps to find it.
  process.stdout.write(output);
}
