// Solutions of the bundled problems as functions of the input, each of which can be given one fault.

function twochar(input, fault) {
  const [text, , ...rows] = input.trim().split("\n");
  const table = new Map(rows.map((row) => [row.slice(0, 2), row[3]]));
  const shortestRun = fault === "runs of two" ? /(.)\1+/g : /(.)\1\1+/g;
  const modulus =
    { "one-digit counts": 10, "two-digit counts": 100, "counts in a byte": 256 }[fault] ?? 1000;
  const runLength = text.replace(shortestRun, (run, letter) => (run.length % modulus) + letter);
  let encoded = "";
  for (let index = 0; index < text.length; ) {
    const pair = text.slice(index, index + 2);
    const token = table.get(fault === "ignores case" ? pair.toUpperCase() : pair);
    encoded += token ?? text[index];
    index += token ? 2 : 1;
  }
  if (fault === "table order")
    encoded = [...table].reduce((rest, [pair, token]) => rest.split(pair).join(token), text);
  return [runLength, encoded.length];
}

function deque(input, fault) {
  const held = { stack: [], queue: [] };
  if (fault === "one container") held.queue = held.stack;
  const printed = [];
  let wasEmptied = false;
  for (const [name, action, value] of input.split("\n").map((line) => line.split(" "))) {
    const items = held[name];
    if (action === "push") {
      if (fault === "room for 1000" && items.length === 1000) throw new Error("full");
      if (!(fault === "stale tail" && name === "queue" && wasEmptied)) items.push(Number(value));
    } else if (action === "pop") {
      if (fault === "pops when empty" && items.length === 0) throw new Error("empty");
      if (name === "queue" && items.length === 1) wasEmptied = true;
      items.splice(name === "stack" ? -1 : 0, 1);
    } else if (action && items.length > 0) {
      const seen = items.at(name === "stack" ? -1 : 0);
      if (seen !== { "-1 means empty": -1, "INT_MIN means empty": -(2 ** 31) }[fault])
        printed.push(seen);
    }
  }
  return printed;
}

function vectorDot(input, fault) {
  const lines = input.split("\n");
  let sum = 0;
  return Array.from({ length: Number(lines[0]) }, (_, test) => {
    const [a, b] = [2, 3].map((line) => lines[3 * test + line].split(" ").map(Number));
    if (fault === "room for 99" && a.length > 99) throw new Error("full");
    if (fault !== "keeps the sum") sum = 0;
    for (const [index, element] of a.entries()) sum += element * b[index];
    return fault === "16-bit sum" ? (sum << 16) >> 16 : sum;
  });
}

function successor(text, fault) {
  const characters = [...text];
  let carried = null;
  for (let index = text.length - 1; index >= 0; index--) {
    if (!/[0-9a-z]/i.test(text[index])) {
      if (carried && fault === "carry stops at a symbol") break;
      continue;
    }
    const wrapped = { 9: "01", Z: "AA", z: "aa" }[text[index]];
    characters[index] = wrapped?.[0] ?? String.fromCharCode(text.charCodeAt(index) + 1);
    if (!wrapped) return characters.join("");
    carried = { index, inserted: wrapped[1] };
  }
  if (!carried)
    return text.slice(0, -1) + String.fromCharCode(text.charCodeAt(text.length - 1) + 1);
  const next = characters
    .toSpliced(fault === "inserts at the start" ? 0 : carried.index, 0, carried.inserted)
    .join("");
  return fault === "room for 100" ? next.slice(0, 100) : next;
}

const stringSuccessor = (input, fault) =>
  [...input.matchAll(/(\S+) (\d+)/g)].map(([, start, steps]) => {
    let text = start;
    for (let left = Number(steps); left > 0; left--) text = successor(text, fault);
    return text;
  });

function intArray(input, fault) {
  const arrays = { a: [], b: [], c: [] };
  const printed = [];
  for (const line of input.trim().split("\n").slice(1)) {
    const [command, name, ...rest] = line.split(" ");
    const [array, other, at] = [arrays[name], arrays[rest[0]], Number(rest[0])];
    if (command === "new") arrays[name] = new Array(at).fill(0);
    else if (command === "read")
      for (const [index, value] of rest.entries()) array[index] = Number(value);
    else if (command === "print") printed.push(array.join());
    else if (command === "size") printed.push(array.length);
    else if (command === "equal" && fault === "equal to a longer one")
      printed.push(array.every((v, i) => v === other[i]));
    else if (command === "equal") printed.push(array.join() === other.join());
    else if (command === "assign" && fault === "self-assignment clears" && array === other)
      array.fill(0);
    else if (command === "assign") arrays[name] = fault === "shallow copy" ? other : [...other];
    else if (at < 0 || at >= array.length + (fault === "one past the end" ? 1 : 0))
      printed.push("out of range");
    else if (command === "get") printed.push(array[at]);
    else array[at] = Number(rest[1]);
  }
  return printed;
}

/** `faults` gives the most bytes that each one's shrunk input may have. */
export const problems = {
  twochar: {
    solve: twochar,
    faults: {
      "table order": 30,
      "runs of two": 5,
      "ignores case": 10,
      "one-digit counts": 13,
      "two-digit counts": 103,
      "counts in a byte": 259,
    },
  },
  "double-end-queue": {
    solve: deque,
    faults: {
      "pops when empty": 15,
      "one container": 38,
      "stale tail": 53,
      "-1 means empty": 31,
      "INT_MIN means empty": 40,
      "room for 1000": 15_000,
    },
  },
  "vector-dot": {
    solve: vectorDot,
    faults: { "keeps the sum": 18, "16-bit sum": 50, "room for 99": 408 },
  },
  "string-successor": {
    solve: stringSuccessor,
    faults: { "carry stops at a symbol": 9, "inserts at the start": 8, "room for 100": 107 },
  },
  "int-array": {
    solve: intArray,
    faults: {
      "shallow copy": 60,
      "self-assignment clears": 50,
      "one past the end": 20,
      "equal to a longer one": 32,
    },
  },
};
