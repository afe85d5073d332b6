import { describe, expect, test } from "vitest";
import { expectMarked } from "./support.ts";

const forbid = (...calls) => ({ forbid: { calls } });
const noSort = forbid("sort", "sorted", "qsort");
/** With no guess either way. */
const expectCertain = (...args) => expect(expectMarked(...args)).toEqual([]);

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
