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

test("Java", () => {
  const main = `import static java.util.Collections.sort;
import static java.lang.Math.*;
import static util.Sorts.quick;
import java.util.*;
class Main {
  int sorted; // Arrays.sort(a)
  void f(int[] a, List<Integer> list, Bag bag, Bag[] bags) {
    Arrays.sort(a); // <-
    java.util.Arrays.sort(a); // <-
    sort(list); // <-
    list.sort(null); // <-
    list.stream().sorted(); // <-
    Consumer<int[]> c = Arrays::sort; // <-
    int max = max(1, 2); // <-
    new PriorityQueue<Integer>(); // <-
    int sort = max + sorted + this.sorted + "Arrays.sort(a)".length();
    bag.sort(null); bags[0].sort(null); new Bag().sort(null); quick(a); util.Sorts.quick(a);
    var other = new Bag();
    Consumer<Comparator<Integer>> d = other::sort;
  }
}
class Bag {
  List<Integer> items;
  void sort(Comparator<Integer> c) { items.sort(c); } // <-
  void tidy() { sort(null); this.sort(null); }
}
class Row extends ArrayList<Integer> { void tidy() { sort(null); } } // <-
`;
  const sorts = "package util;\npublic class Sorts { public static void quick(int[] a) {} }\n";
  const rule = forbid("sort", "sorted", "Math.max", "PriorityQueue", "quick");
  expectCertain(rule, { "Main.java": main, "util/Sorts.java": sorts });
});

test("C", () => {
  const main = `#include "sort.h"
#define ORDER qsort
#define UNUSED strlen
#define GLUE(a, b) a ## b
#define max(a, b) ((a) > (b) ? (a) : (b))
size_t strlen(const char *);
enum { abs };
struct table { int qsort; void (*strlen)(int qsort); };
int main(void) { /* qsort(a) */
  ORDER(a, 1, 4, f); // <-
  GLUE(q, sort)(a, 1, 4, f); // <-
  LENGTH("qsort()"); // <-
  void (*p)() = &qsort; // <-
  __builtin_strlen(s); // <-
  { int qsort = abs; t.qsort = qsort; t->strlen(1); }
  sort(a, max(1, 2));
#if 0
  It's qsort(a, 1, 4, f) that I can't use {
#else
  (qsort)(a, 1, 4, f); // <-
#endif
#ifdef DEBUG
  qsort(a, 1, 4, f);
#endif
#ifdef EOF
  qsort(a, 1, 4, f); // <-
#endif
}
`;
  const header =
    "#pragma once\n#define LENGTH(s) \\\n strlen(s)\nvoid sort(int *new, int class);\n";
  const files = { "main.c": main, "sort.h": header, "sort.c": "void sort(int *a, int n) {}\n" };
  expectCertain(forbid("qsort", "sort", "strlen", "max", "abs"), files);
});

test("C from before C99 is read", () => {
  const source =
    "int true;\nf(a) int a; { true = 1; }\nmain() { va_arg(l, int *);\nqsort(); // <-\n}";
  expectMarked(noSort, { "a.c": source });
});

test("a switch that a flag turns on is live", () => {
  const source = "void f() {\n#ifdef DEBUG\nqsort(); // <-\n#endif\n}\n";
  expectMarked(noSort, { "a.c": source }, { flagMacros: ["DEBUG"] });
});

describe("C++", () => {
  test("the library's sort fails under any name", () => {
    const source = `#define all(v) v.begin(), v.end()
namespace r = std::ranges;
void f(std::vector<int> v, std::list<int> *l) {
  std::sort(all(v)); // <-
  sort(all(v)); // <-
  r::sort(v); // <-
  ::std::sort<int *>(a, b); // <-
  auto order = std::ranges::sort; // <-
  { using std::sort; int sorted = 0; }
  { bool sort = true; g(sort, std::numeric_limits<int>::max()); }
  for (auto [sort, max] : m) g(sort, max);
}
`;
    expectCertain(forbid("std::sort", "max"), { "a.cpp": source });
  });

  test("the student's own sort is told from it by its arguments", () => {
    const source = `using namespace std;
void sort(int a[], int n) {
  sort(a, n - 1);
  sort(a, a + n); // <-
  std::sort(a, a + n); // <-
}
void sort(vector<int> &v) { sort(v.begin(), v.end()); } // <-
namespace mine { void qsort(int *a, int n = 0); }
int main() { vector<int> v(3); int a[3]; sort(v); sort(a, 3); mine::qsort(a); }
void mine::qsort(int *a, int n) {}
`;
    expect(expectMarked(noSort, { "a.cpp": source })).toEqual([4, 7]);
  });

  test("a method may be defined outside its class", () => {
    const header =
      "class Bag { std::list<int> items; Bag *rest; public: void sort(); void f(); };\n";
    const source = `#include "bag.h"
void Bag::sort() { rest->sort(); }
void Bag::f() {
  sort(); this->sort(); (*rest).sort();
  items.sort(); // <-
}
`;
    expectCertain(noSort, { "bag.cpp": source, "bag.h": header });
  });
});

test("the message names the function, and what it was called here", () => {
  const [{ fault }] = faultsOf(forbid("heappush"), {
    "a.py": "from heapq import heappush as p\np(xs, 1)\n",
  });
  expect(fault).toBe("calls heappush (as p), which is not allowed.");
});
