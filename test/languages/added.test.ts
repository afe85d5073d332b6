import { chmodSync } from "node:fs";
import { join } from "node:path";
import { folderWith } from "../support/files.ts";
import { describePrograms, verdict } from "./programs.ts";

const language = (id, settings) => ({
  files: { "course.yaml": JSON.stringify({ languages: { [id]: settings } }) },
});

describePrograms(
  "an added language that replaces Go",
  "go",
  {
    "reads the library that it needs": [
      "sum.go",
      "package main\nfunc main() { panic(42) }",
      verdict("RE"),
    ],
  },
  language("go", {
    endings: ["go"],
    build: "go build -o program {sources}",
    run: "{folder}/program",
  }),
);

describePrograms(
  "an added language that replaces Rust",
  "rustc",
  { "may name rustup's stand-in": ["sum.rs", 'fn main() { println!("42"); }'] },
  language("rust", { endings: ["rs"], build: "rustc -o p {source}", run: "{folder}/p" }),
);

describePrograms(
  "an added language that replaces JavaScript",
  "node",
  {
    runs: ["sum.js", "console.log(42)"],
    "leaves a syntax error CE": ["sum.js", "console.log(", verdict("CE", "SyntaxError")],
  },
  language("javascript", { endings: ["js"], build: "node --check {source}", run: "node {source}" }),
);

const allocating = (rest) => `#include <stdio.h>\n#include <stdlib.h>
int main(void) { char *volatile held = malloc(9); puts("42"); ${rest} }`;

describePrograms(
  "C under valgrind",
  "valgrind",
  {
    "passes a clean program": ["sum.c", allocating("free(held);")],
    "fails a leak": ["sum.c", allocating("held = 0;"), verdict("RE", "status 9")],
  },
  language("c", {
    endings: ["c"],
    build: "gcc -g {sources} -o program",
    run: "valgrind -q --leak-check=full --error-exitcode=9 {folder}/program",
    memoryAllowance: "200MiB",
    processes: true,
  }),
);

const cSharp = (body) => `class P { static void Main() { ${body} } }`;

describePrograms(
  "C# under Mono",
  "mcs",
  {
    runs: ["sum.cs", cSharp("System.Console.ReadLine(); System.Console.WriteLine(42);")],
    "leaves a syntax error CE": ["sum.cs", cSharp("int"), verdict("CE", "error CS")],
    "leaves an exception RE": ["sum.cs", cSharp("throw new System.Exception();"), verdict("RE")],
  },
  language("csharp", {
    endings: ["cs"],
    build: "mcs -out:program.exe {sources}",
    run: "mono {folder}/program.exe",
  }),
);

const closed = join(folderWith({ library: "" }), "library");
const tools = folderWith({
  // As valgrind does, it says something else each time, and gets that far only with a program.
  "needs-debugger": '#!/bin/sh\necho "==$$== no debugger" >&2; exit 1\n',
  "needs-library": `#!/bin/sh\ngrep -q program "$1" || { echo "$1:1: no program"; exit 1; }
    cat ${closed}\n`,
  "needs-processes": "#!/bin/sh\necho 42 | cat\n",
  silent: '#!/bin/sh\ngrep -q sound "$1" && grep -q missing "$1"\n',
});
const tool = (name) => {
  chmodSync(join(tools, name), 0o755);
  return join(tools, name);
};
const added = {
  c: {
    endings: ["c"],
    build: "cc {sources} -o p",
    run: `${tool("needs-debugger")} {folder}/p`,
    processes: true,
  },
  library: { endings: ["lib"], build: `${tool("needs-library")} {source}`, run: "cat {source}" },
  piped: { endings: ["piped"], run: `sh ${tool("needs-processes")}`, readable: [tools] },
  silent: { endings: ["si"], build: `${tool("silent")} {source}`, run: "true", example: "sound" },
  // It compiles .cpp files as C, so the program that we know for them does not build.
  cpp: { endings: ["cpp"], build: "cc -x c {sources} -o p", run: "{folder}/p" },
  // An empty source does not build, and we know no program in it.
  unknown: {
    endings: ["k"],
    build: "cc -x c {sources} -o p",
    run: `${tool("needs-debugger")} {folder}/p`,
    processes: true,
  },
  working: { endings: ["w"], build: "cc -x c {sources} -o p", run: "env {folder}/p" },
  shell: { endings: ["sh"], run: "sh {source}", processes: true },
};

describePrograms(
  "an added language's tool",
  "gcc",
  {
    "is blamed when a sound program fails alike": [
      "sum.c",
      "int main(void) { return 0; }",
      verdict("JE", "no debugger"),
    ],
    "is blamed when it fails alike with no program": [
      "sum.k",
      "int main(void) { return 0; }",
      verdict("JE", "no debugger"),
    ],
    "is not blamed when it fails otherwise with no program": [
      "sum.w",
      "int main(void) { return 1; }",
      verdict("RE"),
    ],
    "is not blamed for a step that works": ["sum.c", "int main(", verdict("CE")],
    "is blamed for a refusal that only a real program meets": [
      "sum.lib",
      "program",
      verdict("JE", `add the folder of ${closed} to readable`),
    ],
    "is not blamed for an error that it finds": ["sum.lib", "42", verdict("CE")],
    "is given processes as the remedy": ["sum.piped", "42", verdict("JE", "processes: true")],
    "is blamed when the course's example fails": ["sum.si", "42", verdict("JE", "cannot build")],
    "is not blamed when our program fails in another way": ["sum.cpp", "int f(", verdict("CE")],
    "is not blamed for what a program is refused": ["sum.sh", `cat ${closed}`, verdict("RE")],
  },
  { files: { "course.yaml": JSON.stringify({ languages: added }) } },
);
