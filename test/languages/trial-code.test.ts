import { describe, expect, test } from "vitest";
import { findTrialCode } from "../../harness/languages/calls/trial-code.ts";
import { nodeTopLevelOf } from "../../harness/languages/node/calls/node-top-level.ts";
import { pythonStatementsOf } from "../../harness/languages/python/calls/python-top-level.ts";

/** Each line that should be left out ends in OUT. The cases call `is_prime`. */
function expectMarkedLinesLeftOut(name, text) {
  const file = { name, text };
  const statements = name.endsWith(".py")
    ? pythonStatementsOf(file)
    : nodeTopLevelOf(file).statements;
  const lines = text.split("\n");
  const trials = [...findTrialCode([{ name, statements }], ["is_prime"])];
  expect(trials.map(({ line }) => lines[line - 1])).toEqual(
    lines.filter((line) => line.endsWith("OUT")),
  );
}

describe("code outside the functions", () => {
  test.each([
    `def is_prime(n): return n in PRIMES
def sieve(): return [2]
PRIMES = sieve()
for n in range(9): PRIMES.append(n)
for n in range(9): print(is_prime(n))  # OUT
n = sieve()  # OUT
m = n + [1]  # OUT`,
    `import sys, math
sys.setrecursionlimit(10**6)
LIMIT = 9
def is_prime(n): return math.sqrt(n) < min(LIMIT, n)
is_prime(10**99)  # OUT
def test():
    global passed
    passed = is_prime(3)
test()  # OUT`,
    `def is_prime(n): return table[n] and bank
def set_up():
    global table
    table = {}
    print("ready")
set_up()
class Bank:
    def menu(self): input()
bank = Bank()
other = Bank()  # OUT
other.menu()  # OUT
def ask(): table[0] = input()
ask()  # OUT`,
    `def build(): return []
def check(n, table=None, seen=SEEN): return TABLE
TABLE, SEEN = build(), build()
is_prime = cache(check)
print(check(1))  # OUT`,
    `def root(n): return n ** 0.5
def primes(n): return primes(n - 1) + [n] if n else []
def isPrime(n): return root(n) in primes
primes = primes(9)
root = root(4)  # OUT
is_prime = isPrime(7)  # OUT
isPrime = cache(isPrime)
isPrime = isPrime(7)  # OUT
for root in range(9): print(root)  # OUT
time.sleep(30)  # OUT`,
    `asked = []
def remember(n): asked.append(n)
def is_prime(n): remember(n); return len(asked)
remember(2)
is_prime(3)  # OUT
answer = is_prime(4)  # OUT
def test(): is_prime(5)
test()  # OUT
for n in range(9): print(is_prime(n))  # OUT`,
  ])("in Python is left out only if no called function needs it: %#", (text) => {
    expectMarkedLinesLeftOut("work.py", text);
  });

  test.each([
    `const build = () => [];
const TABLE = build();
function check(n) { const input = n; return TABLE[input]; }
exports.isPrime = memoise(check);
const input = require("fs").readFileSync(0, "utf8"); // OUT
for (const line of input.split(" ")) check(line); // OUT`,
    `function build() { return []; }
export const TABLE = build();
const check = (n: number) => lib.TABLE[n];
export { check as isPrime };
console.log(check(3)); // OUT
export const n = check(4); // OUT`,
    `function isPrime(n) { return new Sieve().has(n); }
function Sieve() {}
Object.assign(Sieve.prototype, { has() {} });
(async () => console.log(isPrime(await ask())))(); // OUT`,
    `let count = 0;
function isPrime(n) { return count++; }
isPrime(1); // OUT
isPrime = isPrime(2); // OUT`,
    `const isPrime = (() => { let count = 0; return () => count++; })();
isPrime(); // OUT`,
  ])("in TypeScript and JavaScript too: %#", (text) => {
    expectMarkedLinesLeftOut("work.ts", text);
  });
});
