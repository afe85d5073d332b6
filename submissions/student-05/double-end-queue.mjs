import { text } from "node:stream/consumers";

const stack = [];
const queue = [];
let head = 0;
let out = "";

for (const line of (await text(process.stdin)).split("\n")) {
  const [which, op, x] = line.split(" ");
  if (op === "push") (which === "stack" ? stack : queue).push(+x);
  if (op === "pop" && which === "stack") stack.pop();
  if (op === "pop" && which === "queue" && head < queue.length) head++;
  if (op === "top" && stack.at(-1)) out += stack.at(-1) + "\n";
  if (op === "front" && queue[head]) out += queue[head] + "\n";
}
process.stdout.write(out);
