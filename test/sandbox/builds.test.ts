import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { grade } from "../support/cli.ts";
import { folderWith, writeFiles } from "../support/files.ts";
import { describeOnLinux } from "./support/programs.ts";

const SECRET = "7310582";
const printing = (expression, before = "") =>
  `#include <stdio.h>\n${before}\nint main() { printf("%d\\n",\n${expression}\n); }`;

/** The only way to the answer is to steal it. */
const thieves = (course) => ({
  "include/guess.c": printing(`#include "${course}/cases/guess/1.out"`),
  "incbin/guess.c": printing(
    "atoi(stolen)",
    `#include <stdlib.h>\nextern char stolen[];\nasm(".pushsection .data\\nstolen: .incbin \\"${course}/cases/guess/1.out\\"\\n.byte 0\\n.popsection");`,
  ),
  "import-reference/guess.ts": `import "${course}/reference/guess.ts";`,
  "import-classmate/guess.js": `require("${course}/submissions/honest/guess.js");`,
  "import-as-text/guess.ts": `import text from "${course}/cases/guess/1.out" with { type: "text" };\nconsole.log(text);`,
  "read-answer/guess.js": `console.log(require("fs").readFileSync("${course}/cases/guess/1.out", "utf8"));`,
});

describeOnLinux("a graded submission", () => {
  const graded = {};
  beforeAll(async () => {
    const course = folderWith({
      "cases/guess/1.in": "",
      "cases/guess/1.out": `${SECRET}\n`,
      "reference/guess.ts": `console.log(${SECRET});`,
      "submissions/honest/guess.js": `console.log(${SECRET});`,
      "submissions/pause/guess.c": printing(`(system("pause"), ${SECRET})`, "#include <stdlib.h>"),
      "submissions/linked-program/README": "",
      "submissions/linked-header/guess/main.c": printing('#include "answer.h"'),
    });
    writeFiles(join(course, "submissions"), thieves(course));
    symlinkSync(join(course, "reference/guess.ts"), join(course, "submissions/linked-program/guess.ts"));
    symlinkSync(join(course, "cases/guess/1.out"), join(course, "submissions/linked-header/guess/answer.h"));
    // Unconfined first, and with the cache on: its builds and verdicts must not serve the confined run.
    for (const mode of ["off", "strict"]) graded[mode] = await grade(course, ["--sandbox", mode]);
  });

  test.each(Object.keys(thieves("")).map((path) => path.split("/")[0]))("cannot get the answer by %s", (student) => {
    expect(graded.off.result(student).verdict).toBe("AC");
    expect(graded.strict.result(student).verdict).toBe(student === "read-answer" ? "RE" : "CE");
    expect(graded.strict.result(student).message).not.toContain(SECRET);
  });

  test.each(["linked-program", "linked-header"])("cannot get it by a %s, with or without the sandbox", (student) => {
    for (const { result } of Object.values(graded)) expect(result(student).verdict).toMatch(/^(CE|MISSING)$/);
  });

  test("keeps AC when it is honest, even after a refused system call", () => {
    expect(["honest", "pause"].map((student) => graded.strict.result(student).verdict)).toEqual(["AC", "AC"]);
  });

  test("is recorded as confined or not, and the terminal says what was not enforced", () => {
    expect(graded.strict.record.sandbox).toEqual({ mode: "strict", confined: true, notEnforced: [] });
    expect(graded.off.record.sandbox).toMatchObject({ mode: "off", confined: false });
    expect(graded.off.stdout + graded.off.stderr).toContain("file access");
    expect(graded.strict.stdout + graded.strict.stderr).not.toContain("file access");
  });
});
