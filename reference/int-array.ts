import { readFileSync } from "node:fs";

const arrays = new Map<string, number[]>();
const named = (name = ""): number[] => arrays.get(name) ?? [];
const output: string[] = [];

function print(array: number[]): void {
  const fields = array.map((element) => String(element).padStart(12));
  for (let start = 0; start < fields.length; start += 4)
    output.push(fields.slice(start, start + 4).join(""));
}

const equal = (left: number[], right: number[]): boolean =>
  left.length === right.length && left.every((element, index) => element === right[index]);

for (const line of readFileSync(0, "utf8").trim().split(/\r?\n/).slice(1)) {
  const [command, name = "", ...operands] = line.split(" ");
  const array = named(name);
  const [first = 0, second = 0] = operands.map(Number);

  if (command === "new") arrays.set(name, new Array(first).fill(0));
  else if (command === "read") arrays.set(name, operands.map(Number));
  else if (command === "assign") arrays.set(name, [...named(operands[0])]);
  else if (command === "print") print(array);
  else if (command === "size") output.push(String(array.length));
  else if (command === "equal") output.push(String(equal(array, named(operands[0]))));
  else if (first < 0 || first >= array.length) output.push("Subscript out of range");
  else if (command === "get") output.push(String(array[first]));
  else array[first] = second;
}
process.stdout.write(output.map((line) => `${line}\n`).join(""));
