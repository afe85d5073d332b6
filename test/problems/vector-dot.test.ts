import { cases } from "../../cases/vector-dot/generator.ts";
import validate from "../../cases/vector-dot/validator.ts";
import { describeProblem } from "./hidden-cases.ts";

function solve(input, slip) {
  const lines = input.split("\n");
  const element = (word) => {
    if (slip("drops the sign")) return Math.abs(Number(word));
    return slip("reads two digits at most") ? Number(word.match(/-?\d\d?/)[0]) : Number(word);
  };
  const vector = (line) => line.split(" ").map(element);
  const results = [];
  let [a, b, sum] = [[], [], 0];
  for (let test = 0; test < Math.min(Number(lines[0]), slip("holds 99 tests") ? 99 : 100); test++) {
    const [op] = lines[3 * test + 1].split(" ");
    if (slip("reads OP as one character") && op.length > 1) break;
    if (slip("knows only *") && op !== "*") continue;
    if (slip("knows only dot") && op !== "dot") continue;
    const keeps = slip("keeps the end of a longer vector");
    a = Object.assign(keeps ? a : [], vector(lines[3 * test + 2]));
    b = Object.assign(keeps ? b : [], vector(lines[3 * test + 3]));
    if (slip("filters zeros out with the blanks")) [a, b] = [a.filter(Boolean), b.filter(Boolean)];
    if (slip("multiplies A by itself")) b = a;
    if (slip("reverses B")) b.reverse();
    let products = a.map((x, index) => x * b[index]);
    if (slip("starts at index 1")) products = products.slice(1);
    if (slip("stops one short")) products = products.slice(0, -1);
    if (slip("holds 99 elements")) products = products.slice(0, 99);
    if (slip("stops at a zero") && a.includes(0)) products = products.slice(0, a.indexOf(0));
    if (slip("multiplies in 8 bits")) products = [...Int8Array.from(products)];
    sum = products.reduce(
      (total, product) => total + product,
      slip("never resets the sum") ? sum : 0,
    );
    if (slip("sums in 16 bits")) sum = (sum << 16) >> 16;
    if (slip("sums without a sign")) sum >>>= 0;
    if (slip("prints -0") && products.every((product) => Object.is(product, -0)))
      results.push("-0");
    else if (slip("prints a double with six digits") && Math.abs(sum) >= 1e6) results.push("1e+06");
    else if (sum !== 0 || !slip("prints nothing for 0")) results.push(sum);
  }
  return results.join(slip("prints all on one line") ? " " : " \n");
}

describeProblem("vector-dot", {
  cases,
  validate,
  solve,
  invalid: {
    "101 tests": ["101\n", "m must be from 1 to 100"],
    "an empty vector": ["1\n* 0\n\n\n", "n must be from 1 to 100"],
    "an element of -101": ["1\n* 1\n1\n-101\n", "an element of B must be from -100 to 100"],
    "a short vector": ["1\n* 2\n1\n1 2\n", "line 3, column 2: expected a space"],
  },
});
