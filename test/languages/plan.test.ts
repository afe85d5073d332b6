import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { findCommand } from "../../harness/common/machine.ts";
import { build, executableOf } from "../../harness/languages/build.ts";
import { Languages } from "../../harness/languages/languages.ts";
import { PLAIN_RULES, planBuild } from "../../harness/languages/plan.ts";
import { openSandbox } from "../../harness/sandbox/sandbox.ts";
import { folderWith } from "../support/files.ts";
import { describeIf } from "../support/requires.ts";

const languages = new Languages();
const listed = (files) => Object.entries(files).map(([name, text]) => ({ name, text }));
const plan = (files, rules = {}) =>
  planBuild({ files: listed(files) }, { ...PLAIN_RULES, ...rules }, languages);
const limits = {
  cpuMs: 20_000,
  idleMs: 20_000,
  memoryKiB: 1 << 20,
  outputBytes: 1 << 20,
  diskBytes: 1 << 20,
};

let runner: import("../../harness/sandbox/runner.ts").Runner;
beforeAll(async () => {
  const work = folderWith();
  runner = (await openSandbox("strict", work, [])).createRunner(join(work, "runner"));
  return () => runner.close();
});

async function outputOf(files, rules = {}) {
  const [planned, folder] = [await plan(files, rules), folderWith()];
  const { entry } = await build(planned, folder, runner, 1);
  const facts = await runner.run({
    command: executableOf(planned, folder, entry).command(256 * 1024),
    limits,
  });
  return (readFileSync(facts.outputPath, "utf8") + facts.stderr).trim();
}

const hasAll = ["gcc", "javac", "python3"].every((tool) => findCommand(tool));

describeIf(hasAll, "gcc, javac or python3 is not installed", "included files", () => {
  test("supply the entry, and win over the submission's own", async () => {
    const included = {
      python: listed({
        "main.py": "import answer, limit\nprint(answer.n + limit.n)",
        "limit.py": "n = 2",
      }),
    };
    expect(await outputOf({ "answer.py": "n = 40", "limit.py": "n = 0" }, { included })).toBe("42");
  });

  test("start Java from their Main, though the submission has a main of its own", async () => {
    const main = (name, body) =>
      `public class ${name} { static int n = 42; public static void main(String[] a) { ${body} } }`;
    const included = { java: listed({ "Main.java": main("Main", "System.out.print(Answer.n);") }) };
    expect(await outputOf({ "Answer.java": main("Answer", "") }, { included })).toBe("42");
  });

  test("under default serve only the languages that have none", async () => {
    const included = { default: listed({ "n.h": "#define N 42" }), python: [] };
    const source = '#include <stdio.h>\n#include "n.h"\nint main(void) { printf("%d", N); }';
    expect(await outputOf({ "a.c": source }, { included })).toBe("42");
    expect((await plan({ "a.py": "" }, { included })).source.files).toHaveLength(1);
  });
});

describeIf(
  hasAll,
  "gcc, javac or python3 is not installed",
  "a file's name does not matter",
  () => {
    test.each(["bisect.py", "-c.py", "my sum (1).py3"])("to Python: %s", async (name) => {
      expect(await outputOf({ [name]: "import bisect\nprint(bisect.bisect(range(99), 41))" })).toBe(
        "42",
      );
    });

    test.each(["fs.js", "--version.ts", "program.bundle.cjs", "é 世界.mjs", "a.cts", "a#b?c*.mts"])(
      "to Node: %s",
      async (name) => {
        expect(await outputOf({ [name]: 'require("fs").writeSync(1, await "42");' })).toBe("42");
        expect(await outputOf({ [name]: 'import fs from "fs"; fs.writeSync(1, "42");' })).toBe(
          "42",
        );
      },
    );

    test.each(["-o.c", "@sum.c", "stdio.c", "start.c"])("to C: %s", async (name) => {
      expect(await outputOf({ [name]: '#include <stdio.h>\nvoid main() { puts("42"); }' })).toBe(
        "42",
      );
    });

    test.each(["package-info.java", "module-info.java"])("to Java: %s", async (name) => {
      expect(
        await outputOf({
          [name]: "class A { public static void main(String[] a) { System.out.print(42); } }",
        }),
      ).toBe("42");
    });

    const drivers = {
      typescript: listed({
        "main.ts": 'import { answer } from "./solution.ts"; console.log(answer());',
        "base.ts": "export const base = 40;",
      }),
      python: listed({ "main.py": "from solution import answer\nprint(answer())" }),
    };

    test.each(["sum.ts", "main.ts", "base.ts", "solution.ts", "solution.js"])(
      "to a TypeScript driver: %s",
      async (name) => {
        const source = `import { base } from "./base.ts"; export const answer = () => base + 2;
      if (require.main === module) console.log(process.stdin.read());`;
        expect(await outputOf({ [name]: source }, { drivers })).toBe("42");
      },
    );

    test.each(["sum.py", "main.py", "solution.py", "bisect.py"])(
      "to a Python driver: %s",
      async (name) => {
        const source =
          'import bisect\ndef answer(): return bisect.bisect(range(99), 41)\nif __name__ == "__main__": input()';
        expect(await outputOf({ [name]: source }, { drivers })).toBe("42");
      },
    );
  },
);

describeIf(hasAll, "gcc, javac or python3 is not installed", "a Java driver", () => {
  const main = (value) =>
    `public class Main { public static void main(String[] a) { System.out.print(${value}); } }`;
  const drivers = { java: listed({ "Main.java": main("Answer.of()") }) };

  test("calls a submission that has no main method, and stays out of one that has", async () => {
    expect(
      await outputOf(
        { "Main.java": "class Answer { static int of() { return 42; } }" },
        { drivers },
      ),
    ).toBe("42");
    expect(await outputOf({ "sum.java": main("7") }, { drivers })).toBe("7");
  });
});

describe("a submission is refused", () => {
  const drivers = { typescript: listed({ "main.ts": 'import { f } from "./solution.ts";' }) };
  test.each([
    [
      "in a language that the problem bars",
      { "a.js": "" },
      { languages: ["c"] },
      "JavaScript is not allowed",
    ],
    [
      "as a whole program where the driver is required",
      { "a.ts": "" },
      { drivers, driverRequired: true },
      "starter file",
    ],
    ["with no clear entry", { "a.js": "", "b.js": "" }, {}, "a.js, b.js"],
    ["with no source file", { "a.txt": "" }, {}, "no source file in a known language"],
    [
      "over the source limit, counted in bytes",
      { "a.js": "é".repeat(513) },
      { maxSourceBytes: 1024 },
      "allows 1 KiB",
    ],
  ])("%s", async (_, files, rules, message) => {
    await expect(plan(files, rules)).rejects.toThrow(message);
  });
});
