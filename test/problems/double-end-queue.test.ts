import { cases } from "../../cases/double-end-queue/generator.ts";
import validate from "../../cases/double-end-queue/validator.ts";
import { describeProblem } from "./hidden-cases.ts";

function solve(input, slip) {
  const stack = { items: [], front: 0 };
  const queue = slip("shares one container") ? stack : { items: [], front: 0 };
  const printed = [];
  for (const line of input.split("\n").slice(0, slip("reads 99,998 lines") ? 99_998 : undefined)) {
    const [name, action, word] = line.split(" ");
    if (name === "exit") break;
    const isStack = name === "stack";
    const container = isStack ? stack : queue;
    const { items } = container;
    const isEmpty = items.length <= container.front;
    const atBack = isStack ? !slip("takes the stack's oldest") : slip("takes the queue's newest");
    const remove = () => (atBack ? items.pop() : container.front++);
    if (action === "push") {
      let value = Number(word);
      if (slip("holds 16 bits")) value = (value << 16) >> 16;
      if (slip("holds floats")) value = Math.fround(value);
      if (slip("drops the sign")) value = Math.abs(value);
      if (slip("reads ten characters of X")) value = Number(word.slice(0, 10));
      if (slip("drops a repeated value") && items.at(-1) === value) continue;
      if (slip("holds 99,990 values on the stack") && isStack && items.length >= 99_990) continue;
      if (slip("holds 49,990 values in the queue") && !isStack && items.length >= 49_990) continue;
      if (slip("queues in a ring of 99,990") && !isStack && items.length >= 99_990)
        items[items.length - 99_990] = value;
      if (slip("keeps a stale tail in an emptied queue") && !isStack && isEmpty && items.length > 0)
        continue;
      items.push(value);
    } else if (isEmpty) {
      if (action === "pop" && isStack && slip("crashes on popping an empty stack"))
        throw new Error("null");
      if (action === "pop" && !isStack && slip("crashes on popping an empty queue"))
        throw new Error("null");
      if (action === "pop" && !isStack && slip("moves the front of an empty queue"))
        container.front++;
      if (action === "top" && slip("prints a blank line for an empty stack")) printed.push("");
      if (action === "front" && slip("prints a blank line for an empty queue")) printed.push("");
      if (action === "front" && items.length > 0 && slip("still sees a popped value"))
        printed.push(items.at(-1));
      if (slip("ends at an empty container")) break;
    } else if (action === "pop") {
      if (slip("prints what it pops")) printed.push(items.at(atBack ? -1 : container.front));
      if (!(slip("never pops the last value") && items.length - container.front === 1)) remove();
    } else {
      const value = items.at(atBack ? -1 : container.front);
      if (slip("takes 0 for empty") && value === 0) continue;
      if (slip("takes -1 for empty") && value === -1) continue;
      if (slip("takes the least integer for empty") && value === -(2 ** 31)) continue;
      if (slip("takes the greatest integer for empty") && value === 2 ** 31 - 1) continue;
      printed.push(value);
      if (slip("pops what it prints")) remove();
    }
  }
  if (printed.length === 0 && slip("fails when there is nothing to print"))
    throw new Error("empty");
  return printed.join("\n");
}

describeProblem("double-end-queue", {
  cases,
  validate,
  solve,
  invalid: {
    "the front of the stack": ["stack front\nexit\n", "push, pop or top"],
    "a value of 33 bits": ["queue push 2147483648\nexit\n", "X must be from"],
    "a missing exit": ["stack pop\n", "stack, queue or exit"],
    "a line after exit": ["exit\nstack pop\n", "expected the end of the input"],
    "100,001 lines": [`${"stack pop\n".repeat(100_000)}exit\n`, "at most 100000 lines"],
  },
});
