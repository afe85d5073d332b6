import { createInterface } from "node:readline";

const arrays: Record<string, Int32Array> = { a: new Int32Array(), b: new Int32Array(), c: new Int32Array() };

for await (const line of createInterface({ input: process.stdin })) {
  const [command, x, ...rest] = line.split(" ");
  const array = arrays[x];
  switch (command) {
    case "new":
      arrays[x] = new Int32Array(Number(rest[0]));
      break;
    case "read":
      array.set(rest.map(Number));
      break;
    case "print":
      for (let i = 0; i < array.length; i += 4) {
        console.log([...array.subarray(i, i + 4)].map((v) => `${v}`.padStart(12)).join(""));
      }
      break;
    case "size":
      console.log(array.length);
      break;
    case "assign":
      arrays[x] = arrays[rest[0]].slice();
      break;
    case "equal":
      console.log(array.join() === arrays[rest[0]].join());
      break;
    case "get":
    case "set": {
      const [i, v] = rest.map(Number);
      if (i < 0 || i >= array.length) console.log("Subscript out of range");
      else if (command === "get") console.log(array[i]);
      else array[i] = v;
    }
  }
}
