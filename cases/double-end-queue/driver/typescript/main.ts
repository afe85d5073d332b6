import { readFileSync } from "node:fs";
import { Queue, Stack } from "./solution.ts";

const stack = new Stack();
const queue = new Queue();
let output = "";

try {
  for (const [, name, action, value] of readFileSync(0, "utf8").matchAll(
    /(stack|queue) (\w+) ?(\S*)/g,
  )) {
    const container = name === "stack" ? stack : queue;
    if (action === "push") container.push(Number(value));
    else if (action === "pop") container.pop();
    else {
      const node = container.getData();
      if (node) output += `${node.data}\n`;
    }
  }
} finally {
  // What came before an exception helps to find it.
  process.stdout.write(output);
}
