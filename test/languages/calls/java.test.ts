import { beforeAll, describe, expect, test } from "vitest";
import { gradeCalls } from "../../support/calls.ts";

const CASES = `
- { name: prime, call: is_prime(7), returns: true, stdout: "" }
- { name: wide, call: "twice(4611686018427387903)", returns: 9223372036854775806 }
- { name: big, call: "square(100000000000000000000)", returns: 1${"0".repeat(40)} }
- { name: sum, call: "sum([1, 2, 3])", returns: 6 }
- { name: negative, call: "sum([-3000000000, -1, 0])", returns: -3000000001 }
- { name: largest, call: "largest(1, 2.5, 2)", returns: 2.5 }
- { name: counts, call: 'counts(["é", "😀", "é"], "é")', returns: { é: 2 } }
- { name: point, call: 'mirror({"x": 1, "y": 0.1})', returns: { x: -1, y: 0.1 } }
- { name: rounded, call: plus(3.141592653589793), stdin: "0", returns: 3.1415927 }
- { name: throws, call: "divide(1, 0)", throws: ArithmeticException }
- name: in-place
  steps: ["xs = [2, 1]", order(xs), { call: xs, returns: [1, 2] }]
- name: stack
  steps:
    - s = Stack()
    - s.push(3)
    - { call: s.pop(), returns: 3 }
    - { call: s.pop(), throws: true }
    - { call: s.is_empty(), returns: true }
`;

const RIGHT = `package hw.one;
import java.math.BigInteger;
import java.util.*;
public class Homework {
  static Scanner in = new Scanner(System.in);
  static { System.out.println("Welcome"); }
  static int[] unused = new int[in.nextInt()];
  String name = in.next();
  static float plus(float x) { return x + in.nextInt(); }
  record Point(int x, float y) {}
  private boolean isPrime(int n) { return n == 7; }
  static int twice(int n) { return 0; }
  static long twice(Long n) { return 2 * n; }
  static BigInteger square(BigInteger n) { return n.pow(2); }
  long sum(List<? extends Long> all) { long s = 0; for (long n : all) s += n; return s; }
  @SafeVarargs static <T extends Comparable<T>> T largest(T... all) {
    return Collections.max(Arrays.asList(all));
  }
  static Map<Character, Integer> counts(String[] words, char c) {
    return Map.of(c, Collections.frequency(Arrays.asList(words), "" + c));
  }
  static Point mirror(Point p) { return new Point(-p.x(), p.y()); }
  static int divide(int a, int b) { return a / b; }
  static void order(int[] all) { Arrays.sort(all); }
  class Stack<T> extends ArrayDeque<T> {}
  public static void main(String[] args) { in.nextInt(); }
}`;

const MISTYPED = `class Solution {
  boolean isPrime(String n) { return true; }
  static int twice(int n) { return 2 * n; }
  static int sum(int[] all) { return all[0] + all[1] + all[3]; }
  static int divide(int a) { return a / 0; }
  static void order(java.util.List<Integer> all) { all.sort(null); }
}`;

describe("calls of Java", () => {
  let of;
  beforeAll(async () => {
    ({ of } = await gradeCalls(CASES, {
      "right/work.java": RIGHT,
      "mistyped/Work.java": MISTYPED,
      "broken/Work.java": "class Work {\n  int sum() { return x; }\n}",
    }));
  });

  test("methods of any kind take and give every kind of value", () => {
    expect(of("right").failed).toEqual([]);
  });

  test("what is missing or mistyped costs only its own cases, and is no exception", () => {
    const { byName } = of("mistyped");
    expect(byName["in-place"].verdict).toBe("AC");
    const messages = Object.entries(byName).map(([name, { message }]) => [name, message]);
    expect(Object.fromEntries(messages)).toMatchObject({
      prime:
        "isPrime is defined as boolean isPrime(String), " +
        "but is given a whole number where it takes String.",
      wide: "twice is defined as int twice(int), but is given a number that does not fit int.",
      throws: "divide is defined as int divide(int), but is given 2 arguments.",
      stack: "The submission does not define Stack.",
      sum: expect.stringContaining("sum([1, 2, 3]) threw ArrayIndexOutOfBoundsException"),
    });
    expect(JSON.stringify(byName.sum)).toContain("Solution.java:4");
    expect(JSON.stringify(byName)).not.toMatch(/casejudge\.|reflect/);
  });

  test("a compile error is the student's own", () => {
    expect(of("broken")).toMatchObject({
      verdict: "CE",
      message: "Work.java:2: error: cannot find symbol: x",
    });
  });
});

test("a problem in Java alone may hold code", async () => {
  const cases = `
- { name: lambda, call: "apply_to(x -> x + 1, new int[] {2})", returns: 3 }
- { name: library, call: "size(List.of(1, 2))", returns: 2 }
- name: typed
  steps:
    - Box<String> b = new Box<>()
    - { call: "b.put([1, 2])", throws: true }
- { name: absent, call: "new Box<String>().other()", throws: true }
`;
  const source = `public class Work {
  private int applyTo(java.util.function.IntUnaryOperator f, int[] a) { return f.applyAsInt(a[0]); }
  static int size(java.util.List<Integer> all) { return all.size(); }
  private static class Box<T> { void put(long[] all) { throw new IllegalStateException(); } }
}`;
  const { of } = await gradeCalls(
    cases,
    { "s/Work.java": source },
    { "cases/work/problem.yaml": "languages: [java]" },
  );
  expect(of("s").failed).toEqual(["absent"]);
  expect(of("s").byName.absent.message).toContain("cannot find symbol: method other()");
});
