import { describe, expect, test } from "vitest";
import { expectMarked, faultsOf } from "./support.ts";

const forbid = (...calls) => ({ forbid: { calls } });
const noSort = forbid("sort", "sorted", "qsort");
/** With no guess either way. */
const expectCertain = (...args) => expect(expectMarked(...args)).toEqual([]);

describe("Python", () => {
  test("the library's sort fails under any name", () => {
    const source = `import builtins as b; xs = load()
from heapq import nsmallest as few
xs.sort()  # <-
print(f"{sorted(xs)} sorted(xs)")  # <-
s = sorted  # <-
s(xs)  # <-
list(map(sorted, xs))  # <-
b.sorted(xs)  # <-
few(1, xs)  # <-
getattr(xs, "sort")()  # <-
list.sort(xs)  # <-
order = xs.sort
order()  # <-
def f(xs, sorted=sorted):  # <-
    return (xs
        .copy()
        .sort())  # <-
`;
    expectCertain(forbid("sort", "sorted", "heapq.nsmallest"), { "a.py": source });
  });

  test("comments, strings and variables of that name pass", () => {
    const source = `"""sorted(xs)"""
def f(xs, args, sort=True):  # xs.sort()
    sorted = False
    print("xs.sort()", sorted, sort, args.sort, dict(sorted=1), {"sort": f}["sort"](1))
    return [sort for sort in xs], lambda sorted: sorted(1)
def g(xs: list[int]):
    with open("f") as sorted: print(sorted, isinstance(xs, list))
    match xs:
        case [sort, *list]: print(sort, list)
for sorted in []: print(sorted)
`;
    expectCertain(forbid("sort", "sorted", "list"), { "a.py": source });
  });

  test("a variable at the top does not hide the built-in that gives its value", () => {
    const source = `def largest(xs): return max(xs)  # <-
sum = sum(xs)  # <-
max = largest(xs)
print(sum, max)
real = sorted
def sorted(xs): return real(xs)  # <-
sorted(xs)
`;
    expectCertain(forbid("sum", "max", "sorted"), { "a.py": source });
  });

  test("the student's own sort passes, and the list's fails beside it", () => {
    const main = `import sorts, sorts as s
from sorts import sort as mine, Bag
from sorts import *
sorts.sort(xs); s.sort(xs); mine(xs); sort(xs)
bag = Bag([])
bag.sort()
xs = list(map(int, input().split()))
xs.sort()  # <-
`;
    const sorts = `def sort(xs): return sort(xs[1:])
class Bag:
    def __init__(self): self.items = []
    def sort(self): self.items.sort()  # <-
    def tidy(self): self.sort()
class Row(list):
    def tidy(self):
        self.sort()  # <-
        super().sort()  # <-
`;
    expectCertain(noSort, { "main.py": main, "sorts.py": sorts });
  });

  test("where an object's type is unknown, the decision is given as a guess", () => {
    const source = `class Bag:
    def __init__(self, items): self.items = items
    def sort(self):
        self.items.sort()  # <-
def tidy(bag): bag.sort()
def other(xs): xs.sort(key=len)  # <-
`;
    expect(expectMarked(noSort, { "a.py": source })).toEqual([4, 5, 6]);
  });

  test("a method that sorts two halves is the student's own", () => {
    const source = `class Chain:
    def sort(self):
        left, right = self.halves()
        left.sort(); right.sort()
`;
    expectMarked(noSort, { "a.py": source });
  });

  test("a rule with an owner forbids only that one", () => {
    const source =
      "import math; xs = q = load()\npow(2, 3)\nmath.pow(2, 3)  # <-\nxs.sort()  # <-\nq.pow(1)\n";
    expectCertain(forbid("math.pow", "list.sort"), { "a.py": source });
  });
});

describe.each(["js", "ts"])("JavaScript, as .%s", (ending) => {
  const name = `a.${ending}`;
  test("the library's sort fails under any name", () => {
    const source = `xs.sort(); // <-
xs["sort"](); // <-
xs?.sort?.(); // <-
console.log(\`\${xs.sort()} xs.sort()\`); // <-
Array.prototype.sort.call(xs); // <-
[].sort.apply(xs); // <-
const { sort: order } = Array.prototype;
order.call(xs); // <-
const { max } = Math;
max(1, 2); // <-
xs.map(parseInt); // <-
const m = Math;
m.max(...xs); // <-
`;
    expectCertain(forbid("sort", "Math.max", "parseInt"), { [name]: source });
  });

  test("the student's own sort passes, and the array's fails inside it", () => {
    const source = `function sort(xs) { return xs.length ? sort(xs.slice(1)) : "xs.sort()"; }
const qsort = (xs) => xs.sort((a, b) => a - b); // <-
class Sorts { static sort(xs) { return xs.sort(); } } // <-
function f({ sorted }, options) { /* xs.sort() */ return [sorted, options.sort, /a.sort()/]; }
sort([]); qsort([]); Sorts.sort([]); [[]].map(sort);
module.exports = { sort, qsort };
`;
    expectCertain(noSort, { [name]: source });
  });

  test("its own methods and modules pass", () => {
    const main = `import order, { sort as mine, Bag } from "./lib.js";
import * as lib from "./lib";
const old = require("./old");
const { sort } = require("./old");
order([]); mine([]); lib.sort([]); old.sort([]); sort([]); new Bag().sort();
const tools = { sort(xs) { return xs; } };
tools.sort([]); undeclared = new Bag(); undeclared.sort();
text.split(" ").map(Number).sort(); // <-
`;
    const lib = `export function sort(xs) {}
export default function (xs) {}
export class Bag { items = []; sort() { this.items.sort(); } tidy() { this.sort(); } } // <-
`;
    const old = "module.exports = { sort(xs) { return xs; } };\n";
    expectCertain(noSort, { [name]: main, [`lib.${ending}`]: lib, "old.js": old });
  });
});

test("TypeScript's types tell the student's method from the array's", () => {
  const source = `interface Sorter { sort(): void }
type Compare = (sorted: number) => void;
class Bag implements Sorter {
  constructor(private items: number[], private rest: Bag | null) {}
  sort(): void { this.rest?.sort(); }
  cheat() { this.items.sort(); } // <-
}
function f(s: Sorter) { s.sort(); }
function g(xs: Array<number>) { (xs as any)!.sort(); } // <-
`;
  expectCertain(noSort, { "a.ts": source });
});

test("the message names the function, and what it was called here", () => {
  const [{ fault }] = faultsOf(forbid("heappush"), {
    "a.py": "from heapq import heappush as p\np(xs, 1)\n",
  });
  expect(fault).toBe("calls heappush (as p), which is not allowed.");
});
