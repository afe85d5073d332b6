import { beforeAll, describe, expect, test } from "vitest";
import { gradeCalls } from "../../support/calls.ts";

const CASES = String.raw`
- { name: prime, call: is_prime(7), returns: true }
- { name: wide, call: "twice(4611686018427387903)", returns: 9223372036854775806 }
- { name: half, call: half(0.2), returns: 0.1 }
- { name: rounded, call: whole(3.141592653589793), returns: 3 }
- { name: sum, call: "sum([1, 2, 3])", returns: 6 }
- { name: empty, call: "sum([])", returns: 0 }
- { name: find, call: "find([5, 6, 7], 7)", returns: 2 }
- { name: dot, call: "dot([1, 2], [3, 4.5])", returns: 12 }
- { name: even, call: "keep_even([1, 2, 4])", returns: [2, 4] }
- { name: none-even, call: "keep_even([1])", returns: [] }
- { name: reverse, call: "reverse([1, 2, 3])", returns: [3, 2, 1] }
- { name: greet, call: 'greet("Zoë \"✓\"")', returns: 'Hi Zoë "✓"' }
- { name: count, call: 'count("banana", "a")', returns: 3 }
- { name: longest, call: 'longest(["a", "ccc", "bb"])', returns: ccc }
- { name: trace, call: "trace([[1, 2], [3, 4]])", returns: 5 }
- { name: rows, call: "take([[1, 2], [3]], 1)", returns: [[1, 2]] }
- name: variables
  steps:
    - xs = [1, 2]
    - reverse(xs)
    - { call: xs, returns: [2, 1] }
    - { call: sum(keep_even(xs)), returns: 2 }
`;

const USUAL = `#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
static bool isPrime(int n) { return n == 7; }
long long twice(long long n) { return 2 * n; }
float half(float x) { return x / 2; }
int whole(float x) { return x; }
int sum(const int *a, size_t n) { return n ? *a + sum(a + 1, n - 1) : 0; }
int find(int a[], int n, int x) { while (n-- && a[n] != x); return n; }
double dot(double *a, double *b, int n) { return n ? *a * *b + dot(a + 1, b + 1, n - 1) : 0; }
int *keep_even(int *nums, int numsSize, int *returnSize) {
  int *even = malloc(numsSize * sizeof(int));
  *returnSize = 0;
  for (int i = 0; i < numsSize; i++) if (nums[i] % 2 == 0) even[(*returnSize)++] = nums[i];
  return even;
}
void reverse(int *a, int n) {
  for (int i = 0; i < n / 2; i++) { int t = a[i]; a[i] = a[n - 1 - i]; a[n - 1 - i] = t; }
}
char *greet(const char *name) { return strcat(strcpy(malloc(99), "Hi "), name); }
int count(char *s, char c) { return *s ? (*s == c) + count(s + 1, c) : 0; }
const char *longest(char **words, int n) { return n == 3 ? words[1] : NULL; }
int trace(int m[][10], int rows) { return m[0][0] + m[rows - 1][1]; }
int **take(int **grid, int gridSize, int *gridColSize, int k, int *size, int **columnSizes) {
  *size = k;
  *columnSizes = gridColSize;
  return grid;
}
int main(void) { int n; while (scanf("%d", &n) != 7) puts("again"); }
`;

const OTHER_WAYS = {
  "other/work/work.h": "typedef long long big;\ntypedef char *text;\nint helper(int);\n",
  "other/work/numbers.c": `#include "work.h"
#define int long long
int is_prime(int n) { return n == 7; }
inline big twice(big n) { return 2 * n; }
double half(double x) { return x / 2; }
int whole(float x) { return x; }
int sum(int n, int a[n]) { return n ? *a + sum(n - 1, a + 1) : 0; }
int find(int a[], int target, int size) { while (size-- && a[size] != target); return size; }
double dot(int *a, int n, float *b, int m) { return a[0] * b[0] + a[n - 1] * b[m - 1]; }
int keep_even(const int *a, int n, int *out) {
  int k = 0;
  for (int i = 0; i < n; i++) if (a[i] % 2 == 0) out[k++] = a[i];
  return k;
}
void reverse(a, n) int *a; int n; { int t = a[0]; a[0] = a[n - 1]; a[n - 1] = t; }
int trace(int rows, int cols, int m[rows][cols]) { return m[0][0] + m[rows - 1][cols - 1]; }
`,
  "other/work/texts.c": `#include "work.h"
unsigned long strlen(const char *s) { return 0; }
void greet(text name, char *out) {
  *out++ = 'H', *out++ = 'i', *out++ = ' ';
  while ((*out++ = *name++));
}
int count(text s, char c) { return *s ? (*s == c) + count(s + 1, c) : 0; }
char *longest(char words[][8], int n) { return words[n - 2]; }
int **take(int **grid, int n, int k, int *size, int **colSizes) {
  static int two = 2;
  *size = k;
  *colSizes = &two;
  return grid;
}
void main() {}
`,
};

const MISTYPED = `int helper(int);
int is_prim(int n) { return 1; }
int twice(int n) { return 2 * n; }
int half(int x) { return x / 2; }
int sum(int *a, int n);
int find(int *a, int n, int x) { return helper(x); }
double dot(double a, double b) { return 0; }
void reverse(int *a, int n) {}
void longest(const char **words, int n) {}
char *greet(int id) { return ""; }
int count(char *s, char c) { return 3; }
int trace(int **m, int n) { return m[0][0] + m[1][1] + *(volatile int *)0; }
`;

describe("calls of C", () => {
  let of;
  beforeAll(async () => {
    ({ of } = await gradeCalls(CASES, {
      "usual/work.c": USUAL,
      ...OTHER_WAYS,
      "mistyped/work.c": MISTYPED,
      "unclosed/work.c": "int is_prime(int n) {\n  return 1;\n",
      "typo/work.c": "int is_prime(int n) {\n  return pritnf(n);\n}\n",
    }));
  });

  test.each(["usual", "other"])("one list of calls serves the %s way to write them", (student) => {
    expect(of(student).failed).toEqual([]);
  });

  test("a mistyped function costs only its own cases, and is named", () => {
    const messages = Object.entries(of("mistyped").byName).map(([name, it]) => [name, it.message]);
    expect(Object.fromEntries(messages)).toMatchObject({
      prime: "The submission does not define is_prime.",
      wide: "twice is defined as int twice(int n), but is given a number too large for its type.",
      half: expect.stringContaining("a number with a point where it takes a whole number"),
      sum: "sum is declared, but never defined.",
      find: "helper is called, but never defined.",
      dot: expect.stringContaining("is given a list where it takes a number"),
      reverse: "reverse({1, 2, 3}) returned {1, 2, 3}, expected {3, 2, 1}",
      longest: expect.stringContaining("returned nothing"),
      greet: expect.stringContaining("is given a string where it takes a whole number"),
      trace: expect.stringContaining("trace({{1, 2}, {3, 4}}) did not return."),
    });
    expect(of("mistyped").byName.count.verdict).toBe("AC");
  });

  test.each([
    ["unclosed", /^work\.c:2:\d+: error: expected declaration or statement at end of input/],
    ["typo", /undefined reference to .pritnf/],
  ])("the compile error of %s is its own", (student, message) => {
    expect(of(student)).toMatchObject({ verdict: "CE", message: expect.stringMatching(message) });
    expect(JSON.stringify(of(student))).not.toMatch(/casejudge[-_]/i);
  });
});

test("a problem in C alone may hold code, handles and strict flags", async () => {
  const cases = `
- { name: cast, call: "low((char)65 + 1)", returns: b }
- name: array
  steps:
    - int a[] = {3, 1}
    - swap(&a[0], &a[1])
    - { call: a, returns: [1, 3] }
- name: addresses
  steps: [x = 1, y = 2, "swap(x, y)", { call: x, returns: 2 }]
- name: handle
  steps: [c = counter_new(START), bump(c), { call: bump(c), returns: 7 }, counter_free(c)]
- { name: library, call: 'strlen(strchr("ab", low((char)66)))', returns: 1 }
- { name: plain-library, call: 'abs(bump(counter_new(-9)))', returns: 8 }
- { name: absent, call: "other(sizeof(int))", returns: 1 }
`;
  const source = `#include <stdlib.h>
#include <string.h>
#define START 5
typedef struct { int n; } *Counter;
char low(char c) { return c + 32; }
void swap(int *a, int *b) { int t = *a; *a = *b; *b = t; }
Counter counter_new(int n) { Counter c = malloc(sizeof *c); c->n = n; return c; }
int bump(Counter c) { return ++c->n; }
void counter_free(Counter c) { free(c); }
`;
  const settings = "languages: [c]\nflags: { c: -ansi -pedantic -Wall -Wextra -Werror }";
  const { of } = await gradeCalls(
    cases,
    { "s/work.c": source },
    { "cases/work/problem.yaml": settings },
  );
  expect(of("s").failed).toEqual(["absent"]);
});
