import { beforeAll, describe, expect, test } from "vitest";
import { gradeCalls } from "../../support/calls.ts";

const CASES = `
- { name: gcd, call: "gcd(12, 18)", returns: 6 }
- { name: wide, call: "larger(1, 9007199254740993)", returns: 9007199254740993 }
- { name: words, call: 'larger("é", "z")', returns: é }
- { name: sum, call: "sum([1, 2, 3])", returns: 6 }
- { name: empty, call: "keep_even([])", returns: [] }
- { name: counts, call: 'counts(["a", "b", "a"])', returns: { a: 2, b: 1 } }
- { name: nested, call: 'flip({"a": [(1, 2.5)]})', returns: [[2.5, 1, a]] }
- { name: optional, call: "first([], None)", returns: null }
- { name: unique, call: "size({1, 2})", returns: 2 }
- { name: point, call: 'mirror({"x": 1, "y": 2})', returns: { x: 2, y: 1 } }
- { name: throws, call: "divide(1, 0)", throws: invalid_argument }
- { name: joined, call: "gcd(sum([4, 8]), 18)", returns: 6 }
- name: in-place
  steps: ["xs = [2, 1]", order(xs), { call: xs, returns: [1, 2] }]
- name: stack
  steps:
    - s = Stack(2)
    - s.push("a")
    - { call: s.is_empty(), returns: false }
    - { call: s.pop(), returns: a }
    - { call: s.pop(), throws: true }
`;

const FREE = `#include <algorithm>
#include <iostream>
#include <map>
#include <optional>
#include <set>
#include <tuple>
#include <unordered_map>
#include <vector>
using namespace std;
static auto banner = (cout << "hello", 0);
namespace maths { static int gcd(int a, int b) { return b ? gcd(b, a % b) : a; } }
template <class T> T larger(T a, const T &b) { return a < b ? b : a; }
int sum(const int a[], int n) { return n ? *a + sum(a + 1, n - 1) : 0; }
vector<int> keepEven(const vector<int> &all, bool unused = true) { return all; }
unordered_map<string, int> counts(vector<string> words) {
  unordered_map<string, int> seen;
  for (auto &word : words) seen[word]++;
  return seen;
}
vector<tuple<double, int, char>> flip(map<string, vector<pair<int, double>>> &m) {
  return {{m["a"][0].second, m["a"][0].first, 'a'}};
}
optional<int> first(vector<int> &&all, optional<int> fallback) { return fallback; }
int size(const set<int> &all) { return all.size(); }
int size(const set<string> &all) { return -1; }
struct Point { int x, y; };
Point mirror(Point p) { return {p.y, p.x}; }
struct ByZero : invalid_argument { ByZero() : invalid_argument("zero") {} };
double divide(double a, double b) { throw ByZero(); }
void order(vector<int> &all) { sort(all.begin(), all.end()); }
template <class T> class Stack {
  vector<T> items;
 public:
  explicit Stack(size_t) {}
  Stack(const Stack &) = delete;
  void push(const T &item) { items.push_back(item); }
  void push(T &&item) { items.push_back(item); }
  bool isEmpty() const { return items.empty(); }
  T pop() { T top = items.at(items.size() - 1); items.pop_back(); return top; }
};
int main() { int n; while (!(cin >> n)); }
`;

const IN_CLASSES = {
  "classes/work/stack.h": `#include <string>
class Stack {
  std::string top;
 public:
  Stack(int capacity = 10);
  void push(std::string item);
  bool is_empty();
  std::string pop();
};`,
  "classes/work/stack.cpp": `#include "stack.h"
Stack::Stack(int) {}
void Stack::push(std::string item) { top = item; }
bool Stack::is_empty() { return top.empty(); }`,
  "classes/work/solution.cpp": `#include <numeric>
#include <vector>
using namespace std;
#define int long long
class Solution {
  int size(int n) { return n; }
 public:
  int larger(int a, int b) { return a < b ? b : a; }
  static int sum(vector<int> &all) { return accumulate(all.begin(), all.end(), 0); }
  int divide(int a) { throw 1; }
  template <class T> void order(T &all) { all.sort(); }
};`,
};

describe("calls of C++", () => {
  let of;
  beforeAll(async () => {
    ({ of } = await gradeCalls(CASES, {
      "free/work.cpp": FREE,
      ...IN_CLASSES,
      "loose/work/a.cpp": "int gcd(int a, int b) { return a / 2; }\nint main() {}",
      "loose/work/b.cpp":
        "int sum(int *a, int n) {\nint s;\nwhile (n--) s += a[n];\nreturn s;\n}\nint main() {}",
      "header/work.hpp": "inline int gcd(int a, int b) { return 6; }\n",
      "broken/work.hpp": "int gcd(int a, int b) {\n  return c;\n}\n",
    }));
  });

  test("functions, templates and classes take and give every kind of value", () => {
    expect(of("free").failed).toEqual([]);
  });

  test("what is missing or mistyped costs only its own cases, and is no exception", () => {
    const { byName } = of("classes");
    expect([byName.wide.verdict, byName.sum.verdict]).toEqual(["AC", "AC"]);
    const messages = Object.entries(byName).map(([name, { message }]) => [name, message]);
    expect(Object.fromEntries(messages)).toMatchObject({
      gcd: "The submission does not define gcd.",
      words: "larger is defined as int larger(int a, int b), but is given a string and a string.",
      unique: "size is defined as int size(int n), but is not public.",
      throws: "divide is defined as int divide(int a), but is given 2 arguments.",
      "in-place": expect.stringMatching(/does not compile \(solution\.cpp:11:\d+: .*sort/),
      stack: "Stack::pop is called, but never defined.",
    });
    expect(JSON.stringify(of("classes"))).not.toMatch(/casejudge[-_:]/i);
  });

  test("files need no header to join them, and a warning keeps its place", () => {
    expect(of("loose").byName.joined.verdict).toBe("AC");
    expect(of("loose").compilerOutput.text).toMatch(/^b\.cpp:\d+:\d+: warning: .s. .* uninit/m);
    expect(of("loose").compilerOutput.text).not.toMatch(/casejudge/);
  });

  test("a header alone is called, and its errors are its own", () => {
    expect(of("header").byName.gcd.verdict).toBe("AC");
    expect(of("broken").verdict).toBe("CE");
    expect(of("broken").message).toMatch(/^work\.hpp:2:\d+: error: .c. was not declared/);
  });
});

test("a problem in C++ alone may hold code, in C++11 too", async () => {
  const cases = `
- { name: lambda, call: "apply([](int x) { return x + 1; }, 2)", returns: 3 }
- name: typed
  steps:
    - Box<char> b('a')
    - { call: b.get(), returns: a }
    - { call: b.fail(), throws: true }
- { name: absent, call: "Box<int>(1).other()", throws: true }
- { name: library, call: "abs(-1 - 1)", returns: 2 }
- { name: objects, call: "total([Pair(1, 2), Pair(3, 4)])", returns: 10 }
`;
  const source = `#include <cstdlib>
#include <vector>
class Solution { public: int apply(int (*f)(int), int x) { return f(x); } };
template <class T> struct Box { T item; Box(T x) : item(x) {} T get() { return item; }
  void fail() { throw "no"; } };
struct Pair { int a, b; };
int total(std::vector<Pair> all) { return all[0].a + all[0].b + all[1].a + all[1].b; }
`;
  const settings = "languages: [cpp]\nflags: { cpp: -std=c++11 -pedantic -Wall -Wextra -Werror }";
  const { of } = await gradeCalls(
    cases,
    { "s/work.cpp": source },
    { "cases/work/problem.yaml": settings },
  );
  expect(of("s").failed).toEqual(["absent", "library"]);
  expect(of("s").byName.absent.message).toMatch(/does not compile .* no member named .other/);
});
