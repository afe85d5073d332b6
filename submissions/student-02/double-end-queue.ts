import { readFileSync } from "fs";

const stack: number[] = [];
const queue = new Map<number, number>();
let first = 0;
const output: number[] = [];

for (const line of readFileSync(0, "utf8").split("\n")) {
    const [name, action, value] = line.split(" ");
    if (name === "stack") {
        if (action === "push") stack.push(Number(value));
        else if (action === "pop") stack.pop();
        else if (stack.length > 0) output.push(stack[stack.length - 1]);
    } else if (name === "queue") {
        if (action === "push") queue.set(first + queue.size, Number(value));
        else if (queue.size === 0) continue;
        else if (action === "pop") queue.delete(first++);
        else output.push(queue.get(first)!);
    }
}
console.log(output.join("\n"));
