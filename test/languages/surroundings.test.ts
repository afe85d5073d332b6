import { describePrograms } from "./programs.ts";

const withProcesses = { files: { "cases/hold/problem.yaml": "timeLimit: 20s\nprocesses: true\n" } };
const pool = (method) => [
  "hold.py",
  `import multiprocessing\ndef twice(n): return 2 * n\nif __name__ == "__main__":
    with multiprocessing.get_context("${method}").Pool(2) as pool: print(sum(pool.map(twice, [1, 20])))`,
];

describePrograms(
  "a Python program",
  "python3",
  {
    "opens a data file beside __file__": [
      "sum",
      {
        "main.py": 'import pathlib\nprint((pathlib.Path(__file__).parent / "n.txt").read_text())',
        "n.txt": "42",
      },
    ],
    "has a pool of forked processes": pool("fork"),
    "has a pool of spawned processes": pool("spawn"),
    "starts a usual tool": ["hold.py", 'import subprocess\nsubprocess.run(["echo", "42"])'],
  },
  withProcesses,
);

const readBeside = (name) =>
  `+require("fs").readFileSync(require("path").join(__dirname, "${name}"), "utf8")`;

describePrograms(
  "a Node program",
  "node",
  {
    "opens data files by each file's own __dirname": [
      "sum",
      {
        "src/main.js": `console.log(${readBeside("forty.txt")} + require("./lib/two.js"));`,
        "src/forty.txt": "40",
        "src/lib/two.js": `module.exports = ${readBeside("two.txt")};`,
        "src/lib/two.txt": "2",
      },
    ],
    "forks itself, and starts a usual tool": [
      "hold.js",
      `const { fork, execSync } = require("child_process");
      if (process.send) process.send(+execSync("echo 42"), () => process.disconnect());
      else fork(__filename).on("message", (n) => console.log(n));`,
    ],
  },
  withProcesses,
);

describePrograms(
  "a Java program",
  "javac",
  {
    "starts a usual tool": [
      "hold.java",
      `class Main { public static void main(String[] args) throws Exception {
        new ProcessBuilder("echo", "42").inheritIO().start().waitFor(); } }`,
    ],
  },
  withProcesses,
);

describePrograms("a C program", "gcc", {
  "finds headers in folders of their own, and they hide none of the system's": [
    "sum",
    {
      "src/main.c": `#include <stdio.h>\n#include <string.h>\n#include "string.h"\n#include <lib/two.h>
        int main(void) { printf("%d", FORTY + TWO + (int)(size_t)strchr("", 'a')); }`,
      "include/string.h": "#define FORTY 40",
      "vendor/lib/two.h": "#define TWO 2",
    },
  ],
});
