import { cases } from "../../cases/int-array/generator.ts";
import validate from "../../cases/int-array/validator.ts";
import { describeProblem } from "./hidden-cases.ts";

function solve(input, slip) {
  const shared = slip("starts with one array under three names") ? [] : undefined;
  const arrays = { a: shared ?? [], b: shared ?? [], c: shared ?? [] };
  const stored = (word) => {
    if (slip("holds 16 bits")) return (word << 16) >> 16;
    return slip("holds floats") ? Math.fround(word) : Number(word);
  };

  function print(array) {
    const field = (value) => {
      if (slip("pads on the right")) return String(value).padEnd(12);
      if (slip("puts eleven spaces before each")) return `${" ".repeat(11)}${value}`;
      return String(value).padStart(slip("pads to 11") ? 11 : 12);
    };
    const across = slip("prints five to a line") ? 5 : 4;
    const text = array
      .map((value, index) => field(value) + ((index + 1) % across ? "" : "\n"))
      .join("");
    if (array.length === 0) return slip("prints a line for an empty array") ? "\n" : "";
    if (array.length % across === 0) return slip("ends a full line twice") ? `${text}\n` : text;
    return slip("leaves a short line open") ? text : `${text}\n`;
  }

  function equal(left, right) {
    if (slip("compares identity")) return left === right;
    if (slip("compares joined digits")) return left.join("") === right.join("");
    if (slip("ignores the order")) return String([...left].sort()) === String([...right].sort());
    if (slip("calls empty arrays unequal") && left.length === 0) return false;
    if (left.length < right.length && !slip("ignores a longer right side")) return false;
    if (left.length > right.length && !slip("ignores a longer left side")) return false;
    let same = left.slice(0, right.length).map((value, index) => value === right[index]);
    if (slip("skips the first element")) same = same.slice(1);
    if (slip("skips the last element")) same = same.slice(0, -1);
    if (slip("compares the first 256")) same = same.slice(0, 256);
    return slip("is content with one equal element") && same.length > 0
      ? same.includes(true)
      : !same.includes(false);
  }

  function assigned(target, source) {
    if (slip("shares the elements")) return source;
    if (slip("clears before it copies") && target === source) return source.map(() => 0);
    if (slip("skips an empty source") && source.length === 0) return target;
    if (slip("copies only when the sizes differ") && source.length === target.length) return target;
    if (slip("never shrinks")) return Object.assign([...target], source);
    return source.slice(0, slip("never grows") ? target.length : undefined);
  }

  function access(array, command, [subscript, value]) {
    let at = Number(subscript);
    if (slip("takes subscripts of 16 bits")) at = (at << 16) >> 16;
    if (slip("counts negative subscripts from the end") && at < 0) at += array.length;
    let isBad = at < 0 || at >= array.length;
    if (command === "get" && slip("gets at the size") && at === array.length) isBad = false;
    if (command === "set" && slip("sets at the size") && at === array.length) isBad = false;
    if (command === "get" && slip("gets below 0") && at < 0) isBad = false;
    if (command === "set" && slip("sets below 0") && at < 0) isBad = false;
    if (slip("refuses subscript 0") && at === 0) isBad = true;
    if (slip("refuses the last subscript") && at === array.length - 1) isBad = true;
    if (slip("takes an element of 0 for none") && !array[at]) isBad = true;
    if (isBad && slip("ends at a bad subscript")) throw new RangeError("uncaught");
    if (isBad)
      return slip("adds a full stop") ? "Subscript out of range.\n" : "Subscript out of range\n";
    if (command === "get") return `${array[at]}\n`;
    if (!(slip("takes a value of 0 for none") && value === "0")) array[at] = stored(value);
    return "";
  }

  let output = "";
  for (const line of input
    .trim()
    .split("\n")
    .slice(1, slip("holds 999 commands") ? 1000 : undefined)) {
    const [command, name, ...rest] = line.split(" ");
    const array = arrays[name];
    if (command === "new") {
      const size = Math.min(Number(rest[0]), slip("holds 999 elements") ? 999 : 1000);
      const old = slip("keeps old values in a new array") ? array : [];
      arrays[name] = Array.from(
        { length: size || (slip("gives size 0 a default") ? 10 : 0) },
        (_, at) => old[at] ?? 0,
      );
    } else if (command === "read") {
      if (rest.length === 0 && slip("reads at least one value")) throw new Error("no value");
      Object.assign(array, rest.slice(0, array.length).map(stored));
    } else if (command === "assign") arrays[name] = assigned(array, arrays[rest[0]]);
    else if (command === "print") output += print(array);
    else if (command === "size") output += `${array.length}\n`;
    else if (command === "equal") output += `${equal(array, arrays[rest[0]])}\n`;
    else output += access(array, command, rest);
    if (shared && command === "new") for (const other of "abc") arrays[other] = arrays[name];
  }
  return output;
}

describeProblem("int-array", {
  cases,
  validate,
  solve,
  invalid: {
    "a fourth array": ["1\nsize d\n", "the name a, b or c"],
    "1,001 elements": ["1\nnew a 1001\n", "N must be from 0 to 1000"],
    "too few values": ["2\nnew a 2\nread a 1\n", "expected a space"],
    "values for the size before an assignment": [
      "3\nnew a 1\nassign a b\nread a 1\n",
      "expected a line end",
    ],
  },
});
