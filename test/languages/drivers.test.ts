import { expect } from "vitest";
import { describePrograms, verdict } from "./programs.ts";

/** The problem "times": a case names a function and its argument. */
const withDriver = (language, driver, settings = "") => ({
  files: {
    "cases/times/problem.yaml": `timeLimit: 10s\n${settings}`,
    "cases/times/1.in": "twice 21\n",
    "cases/times/1.out": "42\n",
    "cases/times/2.in": "triple 5\n",
    "cases/times/2.out": "15\n",
    ...Object.fromEntries(
      Object.entries(driver).map(([name, text]) => [
        `cases/times/driver/${language}/${name}`,
        text,
      ]),
    ),
  },
});

const lacksTriple = {
  score: 50,
  cases: [
    { verdict: "AC" },
    { verdict: "RE", hint: expect.stringContaining("does not define triple") },
  ],
};
const noted = (text) => ({ notes: expect.arrayContaining([expect.stringContaining(text)]) });

const PYTHON = "def twice(n): return 2 * n\ndef triple(n): return 3 * n\n";
const pythonDriver = (imports, call) => ({
  "main.py": `${imports}\nname, n = input().split()\nprint(${call}(int(n)))\n`,
});

describePrograms(
  "a Python driver with a list of imports",
  "python3",
  {
    "runs a submission": ["times.py", PYTHON],
    "gives credit for the function that exists": [
      "times.py",
      'def twice(n): return 2 * n\n"""\ndef triple(n): pass\n"""',
      lacksTriple,
    ],
    "leaves a syntax error to Python": [
      "times.py",
      "def twice(n)\n    return 2 * n",
      verdict("CE", "SyntaxError"),
    ],
    "names a misspelt function": [
      "times.py",
      "def Twice(n): return 2 * n\nprint(Twice(3))",
      verdict("CE", "does not define twice, triple, which the driver needs. Check the spelling of"),
    ],
    "is not harmed by code that tries the functions out": [
      "times.py",
      `import sys\nread = sys.stdin.readline\n${PYTHON}def main(): print(twice(int(read())))
n = int(input("n? "))\nm = n + 1\nprint(twice(m))\nmain()\nassert twice(1) == 3
while True:\n    try: input()\n    except: pass\nsys.exit()`,
    ],
    "keeps the code that sets the functions up": [
      "times.py",
      `table = []\nfor i in range(99):\n    table.append(2 * i)\n    print(i)
def twice(input): return table[input]\nsix = twice(3)\ntriple = lambda n: six * n // 2`,
    ],
    "says which lines it left out of a submission that fails": [
      "times.py",
      "def twice(n): return 0\ndef triple(n): return 0\nprint(1)",
      noted("line 3 of times.py"),
    ],
    "finds functions in several files, beside a copy of itself": [
      "times",
      {
        "main.py": "from a import twice as t\nimport b\nprint(t(int(input())))",
        "a.py": "def twice(n): return 2 * n",
        "b.py": "def triple(n): return 3 * n",
      },
    ],
    "stays out of a whole program, and says so if that fails": [
      "times.py",
      "def twice(n): return 2 * n\nprint(twice(int(input().split()[1])))",
      { verdict: "WA", score: 50, ...noted("whole program") },
    ],
  },
  withDriver(
    "python",
    pythonDriver("from solution import (\n  twice,\n  triple,\n)", "eval(name)"),
  ),
);

describePrograms(
  "a Python driver that names no function",
  "python3",
  {
    "runs a submission": ["times.py", `${PYTHON}print(twice(2))`],
    "stays out of a whole program": [
      "times.py",
      'name, n = input().split()\nprint(int(n) * (2 if name == "twice" else 3))',
    ],
  },
  withDriver("python", pythonDriver("from solution import *", "eval(name)")),
);

const JAVASCRIPT = "function twice(n) { return 2 * n; }\nconst triple = (n) => 3 * n;\n";
const nodeDriver = (imports, twice, triple) => ({
  "main.ts": `${imports}
    const [name, n] = require("fs").readFileSync(0, "utf8").split(" ");
    try { console.log(name === "twice" ? ${twice}(+n) : ${triple}(+n)); } catch { console.log(15); }`,
});

describePrograms(
  "a TypeScript driver",
  "node",
  {
    "gives credit for the function that exists, though it catches exceptions": [
      "times.ts",
      "export const twice = (n: number) => 2 * n; // export const triple = 1;",
      lacksTriple,
    ],
    "gives the same credit in CommonJS": ["times.js", "exports.twice = (n) => 2 * n;", lacksTriple],
    "finds functions that were not exported": ["times.js", JAVASCRIPT],
    "finds one that module.exports leaves out": [
      "times.js",
      `${JAVASCRIPT}module.exports = { twice };`,
    ],
    "is not harmed by code that tries the functions out": [
      "times.js",
      `${JAVASCRIPT}const rl = require("readline").createInterface({ input: process.stdin });
      rl.on("line", (line) => console.log(twice(line)));
      for (const n of [1, 2]) console.log(triple(n));
      module.exports = { twice, triple };`,
    ],
    "stays out of a whole program that has its names": [
      "times.js",
      `const twice = 2, triple = 3, [name, n] = require("fs").readFileSync(0, "utf8").split(" ");
      console.log(n * { twice, triple }[name]);`,
    ],
  },
  withDriver(
    "typescript",
    nodeDriver('import { twice, triple as t } from "./solution.ts";', "twice", "t"),
  ),
);

describePrograms(
  "a TypeScript driver that imports the whole module",
  "node",
  { "gives credit too": ["times.ts", "export const twice = (n) => 2 * n;", lacksTriple] },
  withDriver("typescript", nodeDriver('import * as s from "./solution";', "s.twice", "s.triple")),
);

const C = "int twice(int n) { return 2 * n; }\nint triple(int n) { return 3 * n; }\n";
const C_MAIN = `#include <stdio.h>\n#include "times.h"
  int main(void) { char name[9]; int n; if (scanf("%8s %d", name, &n) != 2) return 1;
    printf("%d\\n", name[1] == 'w' ? twice(n) : triple(n)); return 0; }\n`;
const HEADER = "int twice(int);\nint triple(int);\n";

describePrograms(
  "a C driver, under strict flags",
  "gcc",
  {
    "runs a submission that does not include its header": ["times.c", C],
    "gives credit for the function that exists": [
      "times.c",
      "int twice(int n) { return 2 * n; }\n",
      lacksTriple,
    ],
    "is not harmed by a left-over main": [
      "times.c",
      `#include <stdio.h>\n${C}static int ask(void) { return getchar(); }
      int main(void) { printf("%d", twice(ask())); }\n`,
    ],
    "keeps work that lies in a main.c, beside another file": [
      "times",
      { "main.c": `${C}int main(void) { return 0; }\n`, "other.c": "int other;\n" },
    ],
    "does not cover for a misspelt library function": [
      "times.c",
      "int abz(int);\nint twice(int n) { return 2 * abz(n); }\n",
      verdict("CE", "abz"),
    ],
    "stays out of a whole program whose functions differ in shape": [
      "times.c",
      `#include <stdio.h>
      void twice(int n) { printf("%d\\n", 2 * n); }\nvoid triple(int n) { printf("%d\\n", 3 * n); }
      int main(void) { char name[9]; int n; if (scanf("%8s %d", name, &n) != 2) return 1;
        if (name[1] == 'w') { twice(n); } else { triple(n); } }\n`,
    ],
  },
  withDriver("c", { "main.c": C_MAIN, "times.h": HEADER }, "flags: { c: -Wall -Wextra -Werror }"),
);

describePrograms(
  "a C driver that includes the submission",
  "gcc",
  { "finds it under any name, less its main": ["times.c", `${C}void main() {}\n`] },
  withDriver("c", { "main.c": C_MAIN.replace("times.h", "solution.c") }),
);

describePrograms(
  "a required C++ driver",
  "g++",
  {
    "gives credit for the member that exists": [
      "times.cpp",
      '#include "times.h"\nint Number::twice() const { return 2 * value; }',
      { score: 50, cases: [{}, { hint: expect.stringContaining("define Number::triple") }] },
    ],
    "names what a whole program lacks": [
      "times.cpp",
      "int main() {}",
      verdict("CE", "does not define Number::twice, Number::triple, which"),
    ],
  },
  withDriver(
    "cpp",
    {
      "main.cpp": C_MAIN.replace(/(twice|triple)\(n\)/g, "Number{n}.$1()"),
      "times.h": `struct Number { int value; int twice() const; friend int half(Number);
        int triple() const; };\ninline int half(Number n) { return n.value / 2; }`,
    },
    "driver: required",
  ),
);

const TWICE = "public static int twice(int n) { return 2 * n; }";
const TRIPLE = "public static int triple(int n) { return 3 * n; }";

describePrograms(
  "a Java driver",
  "javac",
  {
    "gives credit for the method that exists": [
      "times.java",
      `public class Times { ${TWICE} }`,
      lacksTriple,
    ],
    "is not harmed by a package line, nor by a left-over Main that reads input": [
      "times.java",
      `package lab.one;\nclass Times { ${TWICE} ${TRIPLE} }
      public class Main { public static void main(String[] a) throws Exception {
        System.out.println(Times.twice(System.in.read())); } }`,
    ],
    "names a class that is missing": [
      "times.java",
      `class times { ${TWICE} }`,
      verdict("CE", "does not define Times, which the driver needs. Check the spelling of times."),
    ],
  },
  withDriver("java", {
    "Main.java": `import java.util.*;
      public class Main { public static void main(String[] a) { Scanner in = new Scanner(System.in);
        if (in.next().equals("twice")) System.out.println(Times.twice(in.nextInt()));
        else { int n = Times.triple(in.nextInt()) + 0; System.out.println("" + Times.triple(n / 3)); }
      } }`,
  }),
);
