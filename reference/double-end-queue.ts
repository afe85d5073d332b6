import { readFileSync } from "node:fs";

const stack: string[] = [];
const queue: string[] = [];
// Array.shift() moves every element of a long array, so the queue keeps its popped values and skips them.
let front = 0;
const printed: (string | undefined)[] = [];

for (const line of readFileSync(0, "utf8").split(/\r?\n/)) {
  if (line === "stack pop") stack.pop();
  else if (line === "stack top") printed.push(stack.at(-1));
  else if (line === "queue pop") front = Math.min(front + 1, queue.length);
  else if (line === "queue front") printed.push(queue[front]);
  else if (line === "exit") break;
  else (line.startsWith("stack") ? stack : queue).push(line.slice(line.lastIndexOf(" ") + 1));
}
process.stdout.write(printed.map((value) => (value === undefined ? "" : `${value}\n`)).join(""));
