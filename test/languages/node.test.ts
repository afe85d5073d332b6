import { describePrograms, verdict } from "./programs.ts";

const TOTAL =
  "const total = (text) => String(text).split(/\\s+/).reduce((sum, word) => sum + Number(word), 0);\n";
const NUMBERS = 'const all = Array.from({ length: 100000 }, (_, i) => i + 1 + "\\n");\n';
const js = (body) => ["sum.js", `const fs = require("fs");\n${TOTAL}${body}`];
const counts = (body) => ["count.js", `const fs = require("fs");\n${NUMBERS}${body}`];
const CHURN = `let kept = [];
  for (let i = 0; i < 3e6; i++) { kept.push({ i, text: "n" + i }); if (kept.length > 50000) kept = []; }`;

describePrograms("a JavaScript or TypeScript program", "node", {
  "reads /dev/stdin": js('console.log(total(fs.readFileSync("/dev/stdin", "utf8")));'),
  "reads descriptor 0": js("console.log(total(fs.readFileSync(process.stdin.fd)));"),
  "reads in blocks": js(`const block = Buffer.alloc(4096); let text = "";
    for (let n; (n = fs.readSync(0, block)) > 0; ) text += block.toString("utf8", 0, n);
    console.log(total(text));`),
  "reads by events": js(`let text = ""; process.stdin.resume(); process.stdin.setEncoding("utf8");
    process.stdin.on("data", (part) => (text += part)).on("end", () => console.log(total(text)));`),
  "reads with readline": js(`let sum = 0;
    require("readline").createInterface({ input: process.stdin, output: process.stdout })
      .on("line", (line) => (sum += +line)).on("close", () => { console.log(sum); process.exit(); });`),
  "reads /dev/stdin as a stream": js(`(async () => { let text = "";
    for await (const part of fs.createReadStream("/dev/stdin")) text += part;
    console.log(total(text)); })();`),
  "reads /dev/stdin with a promise": js(
    'fs.promises.readFile("/dev/stdin").then((text) => console.log(total(text)));',
  ),
  "iterates over lines at the top level": [
    "sum.ts",
    `import * as readline from "node:readline/promises";
    let sum: number = 0;
    for await (const line of readline.createInterface({ input: process.stdin })) sum += Number(line);
    console.log(sum);`,
  ],
  "copies text that is not ASCII": ["echo.js", "process.stdin.pipe(process.stdout);"],

  "exits right after a large write": counts('process.stdout.write(all.join("")); process.exit(0);'),
  "writes once with writeSync": counts('fs.writeSync(1, all.join(""));'),
  "writes to /dev/stdout": counts('fs.writeFileSync("/dev/stdout", all.join(""));'),
  "writes to /dev/stdout more than once": counts(`console.log(1);
    fs.writeFileSync("/dev/stdout", all[1]); fs.writeFileSync("/dev/stdout", all.slice(2).join(""));`),
  "writes much to standard error":
    js(`console.error("x".repeat(1e6)); fs.writeFileSync("/dev/stderr", "y");
    console.log(42);`),
  "uses a scratch file": js(
    'fs.writeFileSync("note", "42"); console.log(fs.readFileSync("note", "utf8"));',
  ),

  "recurses a million deep": js(
    "const down = (n) => (n ? 1 + down(n - 1) : 0); console.log(down(1e6) - 1e6 + 42);",
  ),
  "starts a worker": js(`const { Worker, isMainThread, parentPort } = require("worker_threads");
    if (isMainThread) new Worker(__filename).on("message", console.log); else parentPort.postMessage(42);`),
  "uses the standard library": js(`for (const name of require("module").builtinModules) {
      if (!/^(_|wasi|trace_events|sys|inspector)/.test(name)) require(name);
    }
    require("crypto").randomUUID(); require("zlib").gzipSync("a"); require("os").cpus(); process.memoryUsage();
    new Date().toLocaleString(); require("assert").equal((1000).toLocaleString(), "1,000");
    setTimeout(() => console.log(42), 10);`),

  "relies on sloppy mode, and returns at the top level": [
    "sum.js",
    "n = 052; console.log(n); return; n++;",
  ],
  "has a #! line and a require.main guard": [
    "sum.js",
    "#!/usr/bin/env node\nif (require.main === module) console.log(42);",
  ],
  "mixes import with require.main": [
    "sum.ts",
    'import fs from "fs"; export {}; if (require.main === module) fs.writeSync(1, "42");',
  ],
  "mixes top-level await with require": [
    "sum.js",
    'const fs = require("fs"); fs.writeSync(1, await "42");',
  ],
  "mixes top-level await with module.exports": [
    "sum.js",
    "module.exports = { n: 1 }; console.log(await 42);",
  ],
  "compares import.meta.url with argv": [
    "sum.mjs",
    `import { createRequire } from "module"; import { fileURLToPath } from "url";
    const require = createRequire(import.meta.url), __filename = fileURLToPath(import.meta.url);
    if (process.argv[1] === __filename) require("fs").writeSync(1, "42");`,
  ],
  "has type errors, enums and namespaces": [
    "sum.ts",
    `import fs = require("fs"); declare const process: any;
    enum E { A = 40 } namespace N { export const two: string = 2; } fs.writeSync(1, String(<number>E.A + N.two));`,
  ],
  "has a standard decorator": [
    "sum.ts",
    `const twice = (method: any, _: ClassMethodDecoratorContext) => () => 2 * method();
    class A { @twice f() { return 21; } } console.log(new A().f());`,
  ],
  "has a decorator of the older kind": [
    "sum.ts",
    `function twice(_: any, key: string, d: PropertyDescriptor) { const method = d.value; d.value = () => 2 * method(); }
    class A { @twice f() { return 21; } } console.log(new A().f());`,
  ],
  "is strict in an .mjs file": [
    "sum.mjs",
    "try { Object.freeze([1])[0] = 2; } catch { console.log(42); }",
  ],
  "assigns to a constant in a line that never runs": [
    "sum.ts",
    'import fs from "fs"; const n = 42; if (n < 0) n = 0; fs.writeSync(1, String(n));',
  ],
  "is RE when such a line runs": [
    "sum.js",
    "const n = await 1; n = 2;",
    verdict("RE", "Assignment to constant"),
  ],
  "computes a field from a parameter, and declares one again": [
    "sum.ts",
    `class A { twice = this.n * 2; constructor(private n: number) {} }
    class B extends A { twice: number; } console.log(new B(21).twice);`,
  ],
  "reads a class's name": [
    "sum.ts",
    "class N42 { static of = () => new N42(); } console.log(N42.of().constructor.name.slice(1));",
  ],
  "has several files of both module kinds": [
    "sum",
    {
      "main.ts":
        'import { a } from "./lib/a.js"; import b from "./b.cjs"; import { c } from "./lib"; console.log(a + b + c);',
      "lib/a.ts": "export const a: number = 30;",
      "lib/index.ts": "export const c = 2;",
      "b.cjs": "module.exports = 10;",
    },
  ],
  "runs the main guard of its entry alone": [
    "sum",
    {
      "main.ts":
        'import "./a.ts"; import "./b.mjs"; import "./c.cjs"; if (import.meta.main) console.log(42);',
      "a.ts": 'export {}; if (require.main === module || import.meta.main) console.log("trial");',
      "b.mjs": `import { fileURLToPath } from "url";
        if (process.argv[1] === fileURLToPath(import.meta.url)) console.log("trial");`,
      "c.cjs": 'if (!module.parent || module === require.main) console.log("trial");',
    },
  ],

  "holds most of the limit in a typed array": [
    "hold.js",
    "console.log(new Uint8Array(58 << 20).fill(42)[5]);",
  ],
  "holds most of the limit in objects, and makes garbage": [
    "hold.js",
    `const rows = Array.from({ length: 6000 }, () => new Array(1000).fill(42)); ${CHURN} console.log(rows[5][5]);`,
  ],
  "holds most of the limit in a typed array, and makes garbage": [
    "hold.js",
    `const held = new Uint8Array(44 << 20).fill(42); ${CHURN} console.log(held[5]);`,
  ],
  "drops many typed arrays": [
    "hold.js",
    "let last; for (let i = 0; i < 500; i++) last = new Uint8Array(1 << 20).fill(42); console.log(last[5]);",
  ],
  "reserves memory that it never touches": [
    "hold.js",
    "const a = new Uint8Array(1 << 30); a[5] = 42; console.log(a[5]);",
  ],
  "is MLE well over the limit": [
    "hold.js",
    "console.log(new Uint8Array(112 << 20).fill(42)[5]);",
    verdict("MLE"),
  ],
  "is MLE when the heap runs out": [
    "hold.js",
    "const all = []; for (let i = 0; i < 5e7; i++) all.push({ i });",
    verdict("MLE"),
  ],
  "is MLE with a typed array longer than any can be": [
    "hold.js",
    "new Float64Array(1e10).fill(1);",
    verdict("MLE"),
  ],
  "is MLE when one allocation is too large": [
    "hold.js",
    "new Array(3e7).fill(1.5);",
    verdict("MLE"),
  ],

  "is RE with the error named": [
    "sum.ts",
    "let a: any; a.b;",
    verdict("RE", "TypeError: Cannot read properties of undefined"),
  ],
  "is RE with a thrown string shown": ["sum.js", 'throw "no input";', verdict("RE", "no input")],
  "is RE with a failed assertion named": [
    "sum.js",
    'require("assert").strictEqual(1, 2);',
    verdict("RE", "AssertionError"),
  ],
  "is RE with a rejection named": [
    "sum.js",
    '(async () => { throw new RangeError("late"); })();',
    verdict("RE", "RangeError: late"),
  ],
  "is RE, not MLE, when it recurses without end": [
    "hold.js",
    "const f = (n) => f(n + 1) + 1; f(0);",
    verdict("RE", "Maximum call stack"),
  ],
  "is CE with a syntax error": ["sum.ts", "let = = 1;", verdict("CE", "Unexpected")],
  "is CE with a package from npm": [
    "sum.js",
    'require("prompt-sync")();',
    verdict("CE", "prompt-sync"),
  ],
});
