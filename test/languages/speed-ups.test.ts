import { existsSync, mkdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { globSync } from "glob";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { findCommand } from "../../harness/common/machine.ts";
import { Languages } from "../../harness/languages/languages.ts";
import { SpeedUp } from "../../harness/languages/speed-up.ts";
import { grade } from "../support/cli.ts";
import { folderWith } from "../support/files.ts";
import { describeIf } from "../support/requires.ts";
import { testPrograms, verdict } from "./programs.ts";

const env = { XDG_CACHE_HOME: folderWith() };
vi.stubEnv("XDG_CACHE_HOME", env.XDG_CACHE_HOME);

describe("a speed-up", () => {
  const recipe = (name, worthMakingAfter = 1) => ({
    name,
    identity: 1,
    worthMakingAfter,
    make: async (folder) => writeFileSync(join(folder, "file"), "whole"),
  });

  test("is made only once it is worth it, and then serves a later judge at once", async () => {
    const first = new SpeedUp(recipe("late", 2));
    expect(await first.whenReady()).toBeUndefined();
    const folder = await first.whenReady();
    expect(existsSync(folder)).toBe(true);
    expect(new SpeedUp(recipe("late", 2)).ifReady()).toBe(folder);
  });

  test("is not used when damaged, and is made again", async () => {
    const folder = await new SpeedUp(recipe("damaged")).whenReady();
    writeFileSync(join(folder, "file"), "wh0le");
    const later = new SpeedUp(recipe("damaged"));
    expect(later.ifReady()).toBeUndefined();
    expect(readFileSync(join(await later.whenReady(), "file"), "utf8")).toBe("whole");
  });

  test.each([true, false])(
    "is made and tried once, and used only if it was faster (%s)",
    async (faster) => {
      const tried = { ...recipe(`tried-${faster}`), isFaster: vi.fn(async () => faster) };
      for (const judge of [new SpeedUp(tried), new SpeedUp(tried)])
        expect((await judge.whenReady()) !== undefined).toBe(faster);
      expect(tried.isFaster).toHaveBeenCalledTimes(1);
    },
  );

  test("clears away what a killed judge left half made, but not what another is making", async () => {
    const [old, fresh] = [".old.tmp", ".fresh.tmp"].map((name) =>
      join(env.XDG_CACHE_HOME, "casejudge", name),
    );
    for (const folder of [old, fresh]) mkdirSync(folder, { recursive: true });
    utimesSync(old, 0, 0);
    await new SpeedUp(recipe("tidy")).whenReady();
    expect([existsSync(old), existsSync(fresh)]).toEqual([false, true]);
  });

  test("is done without when it is deleted or cannot be made", async () => {
    const deleted = new SpeedUp(recipe("deleted"));
    rmSync(await deleted.whenReady(), { recursive: true });
    expect(deleted.ifReady()).toBeUndefined();
    const failing = new SpeedUp({
      ...recipe("failing"),
      make: (_, run) => run(process.execPath, ["missing.js"]),
    });
    expect(await failing.whenReady()).toBeUndefined();
  });
});

const languages = new Languages();
const toolchainOf = (id) => languages.toolchain(languages.byId(id));

/** Asks for start commands until they hold `option`, even if it makes this machine slower. */
async function startUntil(id, option) {
  const toolchain = await toolchainOf(id);
  const command = () =>
    toolchain.start({ folder: "", entry: "", flags: [] }, 256 * 1024).argv.join(" ");
  const holdsOption = () => {
    for (const mark of globSync("*/*/slower", { cwd: env.XDG_CACHE_HOME, absolute: true }))
      rmSync(mark);
    expect(command()).toContain(option);
  };
  await vi.waitFor(holdsOption, { interval: 10, timeout: 200_000 });
}

describe("started from its snapshot, Node", () => {
  beforeAll(() => startUntil("javascript", "--snapshot-blob"));
  const onlyThen =
    'if (!String(process.execArgv).includes("snapshot")) throw new Error("no snapshot");\n';
  const js = (body, ...rest) => ["sum.js", onlyThen + body, ...rest];
  testPrograms(
    {
      "reads a stream in an ES module": js(`let sum = 0;
        for await (const line of require("readline").createInterface(process.stdin)) sum += +line; console.log(sum);`),
      "recurses deeply": js(
        "const down = (n) => (n ? 1 + down(n - 1) : 0); console.log(down(1e6) - 999958);",
      ),
      "starts a worker": js(`const threads = require("worker_threads");
        if (threads.isMainThread) new threads.Worker(__filename); else console.log(42);`),
      "keeps its heap limit": js(
        'console.log(require("v8").getHeapStatistics().heap_size_limit < 300 << 20 && 42);',
      ),
      "names an exception": js("null.x;", verdict("RE", "TypeError")),
    },
    { env },
  );
});

describeIf(
  findCommand("javac") !== undefined,
  "javac is not installed",
  "with its class archive, javac",
  () => {
    beforeAll(async () => {
      const toolchain = await toolchainOf("java");
      const compile = async ({ argv }) => {
        throw new Error(argv.join(" "));
      };
      const job = { source: { entry: "", files: [] }, folder: folderWith(), flags: [], compile };
      const usesArchive = () => expect(toolchain.build(job)).rejects.toThrow("SharedArchiveFile");
      await vi.waitFor(usesArchive, { interval: 100, timeout: 200_000 });
    });
    const javaMain = (body) => `class Main { public static void main(String[] a) { ${body} } }`;
    testPrograms(
      {
        "builds a program": [
          "sum.java",
          javaMain("System.out.println(42);"),
          { verdict: "AC", compilerOutput: { text: expect.stringContaining("Mapped dynamic") } },
        ],
      },
      // Has javac's JVM say which archives it maps.
      { env, files: { "course.yaml": "flags: { java: -J-Xlog:cds }\n" } },
    );

    test("leaves a program's identity hash codes as they are without it", async () => {
      const course = folderWith({
        "cases/hash/1.in": "",
        "cases/hash/1.out": "none\n",
        "cases/hash/problem.yaml": "timeLimit: 10s\n",
        "submissions/s/hash.java": javaMain('System.out.printf("%s", new Object());'),
      });
      const printedWith = async (XDG_CACHE_HOME) => {
        const { result } = await grade(course, ["--no-cache"], { env: { XDG_CACHE_HOME } });
        return result("s").cases[0].diff.actual.lines;
      };
      expect(await printedWith(env.XDG_CACHE_HOME)).toEqual(await printedWith(folderWith()));
    });
  },
);

describeIf(
  findCommand("g++") !== undefined,
  "g++ is not installed",
  "with its precompiled header, C++",
  () => {
    // Has the compiler list the headers that it reads, with "!" before a precompiled one.
    const flags = ["-H"];
    const ALL = "#include <bits/stdc++.h>\n";
    beforeAll(async () => {
      const source = { entry: "a.cpp", files: [{ name: "a.cpp", text: ALL }] };
      const job = { source, folder: folderWith(), flags, compile: async () => "" };
      for (let builds = 0; builds < 3; builds++) await (await toolchainOf("cpp")).build(job);
    });
    testPrograms(
      {
        "builds a program that includes it, even twice": [
          "sum.cpp",
          `// Sum\n${ALL}${ALL}int main() { std::cout << std::gcd(84, 126); }`,
          { verdict: "AC", compilerOutput: { text: expect.stringMatching(/^! .*\.gch$/m) } },
        ],
        "still refuses a program that does not include it": [
          "sum.cpp",
          "// #include <bits/stdc++.h>\nint main() { std::cout << 42; }",
          verdict("CE"),
        ],
        "still refuses a second file that does not include it": [
          "sum",
          {
            "main.cpp": `${ALL}#include "say.h"\nint main() { say(); }`,
            "say.h": "void say();",
            "say.cpp": "void say() { std::cout << 42; }",
          },
          verdict("CE"),
        ],
        "still honours a macro that comes before it": [
          "sum.cpp",
          `#define NDEBUG\n${ALL}int main() { assert(false); std::cout << 42; }`,
        ],
      },
      { env, files: { "course.yaml": `flags: { cpp: ${flags} }\n` } },
    );
  },
);
