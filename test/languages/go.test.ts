import { join } from "node:path";
import { globSync } from "glob";
import { expect, test } from "vitest";
import { findCommand, machineCache } from "../../harness/common/machine.ts";
import { grade } from "../support/cli.ts";
import { sumCourse } from "../support/courses.ts";
import { describeIf } from "../support/requires.ts";
import { describePrograms, verdict } from "./programs.ts";

const program = (imports, body) =>
  `package main\n\nimport (${imports.map((name) => `"${name}"`).join("; ")})\n\n` +
  `func main() {\n${body}\n}\n`;
const ANSWER = "package answer\n\nconst Best = 42\n";
const PRINTS_BEST = program(["fmt", "example.org/sum/answer"], "fmt.Println(answer.Best)");
const SUM = program(
  ["bufio", "fmt", "os"],
  `in, sum, n := bufio.NewReader(os.Stdin), 0, 0
  for { if _, err := fmt.Fscan(in, &n); err != nil { break }; sum += n }
  fmt.Println(sum)`,
);

describePrograms("Go", "go", {
  "reads its input, whatever the file is called": ["sum (1).go", SUM],
  "may be several files, beside their tests": [
    "sum",
    {
      "main.go": program(["fmt"], "fmt.Println(best)"),
      "best.go": "package main\n\nconst best = 42\n",
      "best_test.go": "package main\n\nbroken",
    },
  ],
  "may be a module with packages, written for a newer Go": [
    "sum",
    {
      "go.mod": "\ufeffmodule example.org/sum\r\n\r\ngo 1.99.0\r\n\r\ntoolchain go1.99.1\r\n",
      "cmd/sum/main.go": PRINTS_BEST,
      "answer/answer.go": ANSWER,
    },
  ],
  "fetches no module, and says so": [
    "sum",
    { "go.mod": "module sum\n\nrequire example.org/sum/answer v1.0.0\n", "main.go": PRINTS_BEST },
    { ...verdict("CE", "example.org/sum/answer"), notes: [expect.stringContaining("requires")] },
  ],
  "names a compile error": ["sum.go", program(["fmt"], ""), verdict("CE", "sum.go:3:")],
  "must be package main": ["sum.go", "package sum\n\nfunc main() {}\n", verdict("CE", "main")],
  "names a panic": [
    "sum.go",
    program([], "var list []int; println(list[3])"),
    verdict("RE", "panic: runtime error: index out of range [3]"),
  ],
  "names a deadlock": ["sum.go", program([], "select {}"), verdict("RE", "deadlock")],
  "keeps its exit status": ["sum.go", program(["os"], "os.Exit(3)"), verdict("RE", "status 3")],
  "may fill most of its memory, and make garbage beside that": [
    "hold.go",
    program(
      ["fmt"],
      `var held [2][]byte
      for round := 0; round < 200; round++ {
        size, slot := 1 << 20, 1
        if round == 0 { size, slot = 56 << 20, 0 }
        held[slot] = make([]byte, size)
        for i := 0; i < size; i += 4096 { held[slot][i] = 21 }
      }
      fmt.Println(held[0][0] + held[1][0])`,
    ),
  ],
  "is MLE when it asks for more than any machine has": [
    "hold.go",
    program([], "size := 1 << 46; println(len(make([]byte, size)))"),
    verdict("MLE"),
  ],
});

describePrograms(
  "a course's own language for .go files",
  "node",
  { "is used in place of ours": ["sum.go", "42", { verdict: "AC", language: "golang" }] },
  { files: { "course.yaml": 'languages: { golang: { endings: [go], run: "cat {source}" } }\n' } },
);

describeIf(findCommand("go") !== undefined, "go is not installed", "builds of Go", () => {
  test("share the standard library, add nothing to it, and are alike in any folder", async () => {
    const source = program(["fmt"], "var a, b int; fmt.Scan(&a, &b); fmt.Println(a + b)");
    const builtFiles = async () => {
      const course = sumCourse({}, { "submissions/a/sum.go": `${source}// only-in-this-test` });
      expect((await grade(course)).result("a").verdict).toBe("AC");
      return globSync("*", { cwd: join(course, ".casejudge/files") }).sort();
    };
    const first = await builtFiles();
    const shared = () => globSync(`${machineCache()}/go-*/cache/*/*`).sort();
    const before = shared();
    expect(before.length).toBeGreaterThan(50);
    expect(await builtFiles()).toEqual(first);
    expect(shared()).toEqual(before);
  });
});
