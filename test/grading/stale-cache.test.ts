import { execFileSync } from "node:child_process";
import { chmodSync, rmSync } from "node:fs";
import { join } from "node:path";
import { globSync } from "glob";
import { expect, test } from "vitest";
import { findCommand } from "../../harness/common/machine.ts";
import { grade } from "../support/cli.ts";
import { cSum, sumCourse } from "../support/courses.ts";
import { folderWith, writeFiles } from "../support/files.ts";
import { describeIf } from "../support/requires.ts";

const SHELL_SUM = "read a b; echo $((a + b))\n";
const verdictOf = async (course, options = {}) =>
  (await grade(course, [], options)).result("a").verdict;

function scriptsIn(folder, scripts) {
  writeFiles(folder, scripts);
  for (const name of Object.keys(scripts)) chmodSync(join(folder, name), 0o755);
  return folder;
}

const shellCourse = (settings) =>
  sumCourse(
    {},
    {
      "course.yaml": JSON.stringify({
        languages: { shell: { endings: ["sh"], run: "sh {source}", processes: true, ...settings } },
      }),
      "submissions/a/sum.sh": SHELL_SUM,
    },
  );

// Both versions of each script are as long, and pass an empty program.
const refusing = (word) =>
  `#!/bin/sh\n! grep ${word} "$1" > /dev/null || { echo "$1:1: no"; exit 1; }\n`;
const running = (word) => `#!/bin/sh\n! grep ${word} "$1" > /dev/null && . "$1"\n`;

test.each([
  ["the build command", refusing, (tools) => ({ build: `${tools}/tool {source}` }), "CE"],
  ["the run command", running, (tools) => ({ run: `${tools}/tool {source}` }), "RE"],
  [
    "a script that the run command reads",
    running,
    (tools) => ({ run: `sh -c '. ${tools}/"tool"' sh {source}`, readable: [tools] }),
    "RE",
  ],
])("a program is judged again when %s is edited", async (_, script, settings, before) => {
  const tools = scriptsIn(folderWith(), { tool: script("read") });
  const course = shellCourse(settings(tools));
  expect(await verdictOf(course)).toBe(before);
  scriptsIn(tools, { tool: script("eval") });
  expect(await verdictOf(course)).toBe("AC");
});

describeIf(findCommand("python3") !== undefined, "python3 is not installed", "a package", () => {
  test("that is installed later mends a saved RE", async () => {
    const environment = join(folderWith(), "venv");
    execFileSync("python3", ["-m", "venv", "--without-pip", environment]);
    const options = { env: { PATH: `${environment}/bin:${process.env.PATH}` } };
    const source = "import adding\nprint(sum(map(int, input().split())))\n";
    const course = sumCourse({}, { "submissions/a/sum.py": source });
    expect(await verdictOf(course, options)).toBe("RE");
    writeFiles(globSync(`${environment}/lib/*/site-packages`)[0], { "adding.py": "" });
    expect(await verdictOf(course, options)).toBe("AC");
  });
});

describeIf(findCommand("gcc") !== undefined, "gcc is not installed", "a failed build", () => {
  /** A gcc on PATH that does `trouble` to the student's program until `mend` is called. */
  function troubledCompiler(trouble) {
    // Too deep for the cache to notice when it goes, as with a passing state of the machine.
    const marker = "lib/a/b/c/troubled";
    const prefix = writeFiles(folderWith(), { [marker]: "" });
    scriptsIn(prefix, {
      "bin/gcc": `#!/bin/sh
        case "$*" in *sum.c*) if [ -e ${prefix}/${marker} ]; then ${trouble}; fi;; esac
        exec ${findCommand("gcc")} "$@"\n`,
      "bin/killed": "#!/bin/sh\nkill -9 $$\n",
    });
    const options = { env: { PATH: `${prefix}/bin:${process.env.PATH}` } };
    return { options, mend: () => rmSync(join(prefix, marker)) };
  }
  const saying = (message) => `echo '${message}' >&2; exit 1`;

  test.each([
    ["the compiler's child is killed", 'set -- -wrapper killed "$@"', "JE", "AC"],
    ["memory ran short", saying("sum.c:1: Cannot allocate memory"), "CE", "AC"],
    ["it names no place in the source", saying("the licence server is down"), "CE", "AC"],
    ["it names a place in the source", saying("sum.c:1:1: error: no"), "CE", "CE"],
  ])("is saved only if it is sure to fail again: %s", async (_, trouble, before, after) => {
    const { options, mend } = troubledCompiler(trouble);
    const course = sumCourse({ a: cSum });
    expect(await verdictOf(course, options)).toBe(before);
    mend();
    expect(await verdictOf(course, options)).toBe(after);
  });
});
