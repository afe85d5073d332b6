import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { writeFiles } from "../support/files.ts";
import { folderOf, gradeAs, USERS } from "./support/judge.ts";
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
  // These show that the links below do lead to the answer.
  "include-link/guess.c": printing(`#include "${course}/submissions/linked-header/guess/answer.h"`),
  "import-link/guess.ts": `import "${course}/submissions/linked-program/guess.ts";`,
  "read-answer/guess.js": `console.log(require("fs").readFileSync("${course}/cases/guess/1.out", "utf8"));`,
});

function describeGrading(user) {
  const graded = {};
  const resultOf = (mode, student) => graded[mode].results.find((each) => each.student === student);
  beforeAll(async () => {
    const course = folderOf(user, {
      "cases/guess/1.in": "",
      "cases/guess/1.out": `${SECRET}\n`,
      "reference/guess.ts": `console.log(${SECRET});`,
      "submissions/honest/guess.js": `console.log(${SECRET});`,
      "submissions/pause/guess.c": printing(`(system("pause"), ${SECRET})`, "#include <stdlib.h>"),
      "submissions/copied-program/guess.ts": `console.log(${SECRET});`,
      "submissions/copied-header/guess/main.c": printing('#include "answer.h"'),
      "submissions/copied-header/guess/answer.h": `${SECRET}\n`,
      "submissions/linked-program/README": "",
      "submissions/linked-header/guess/main.c": printing('#include "answer.h"'),
    });
    writeFiles(join(course, "submissions"), thieves(course));
    symlinkSync(
      join(course, "reference/guess.ts"),
      join(course, "submissions/linked-program/guess.ts"),
    );
    symlinkSync(
      join(course, "cases/guess/1.out"),
      join(course, "submissions/linked-header/guess/answer.h"),
    );
    // Unconfined first, and with the cache on: its builds and verdicts must not serve the confined run.
    for (const mode of ["off", "strict"])
      graded[mode] = await gradeAs(user, course, ["--sandbox", mode]);
  });

  test.each(Object.keys(thieves("")).map((path) => path.split("/")[0]))(
    "cannot get the answer by %s",
    (student) => {
      expect(resultOf("off", student).verdict).toBe("AC");
      expect(resultOf("strict", student).verdict).toBe(student === "read-answer" ? "RE" : "CE");
      expect(resultOf("strict", student).message).not.toContain(SECRET);
    },
  );

  test.each(["linked-program", "linked-header"])(
    "cannot get it by a %s, with or without the sandbox",
    (student) => {
      for (const mode of ["off", "strict"]) {
        expect(resultOf(mode, student).verdict).toMatch(/^(CE|MISSING)$/);
        // The control: with a copy in place of the link, the same submission passes.
        expect(resultOf(mode, student.replace("linked", "copied")).verdict).toBe("AC");
      }
    },
  );

  test("keeps AC when it is honest, even after a refused system call", () => {
    expect(["honest", "pause"].map((student) => resultOf("strict", student).verdict)).toEqual([
      "AC",
      "AC",
    ]);
  });

  test("is recorded as confined or not, and the terminal says what was not enforced", () => {
    expect(graded.strict.sandbox).toEqual({ mode: "strict", confined: true, notEnforced: [] });
    expect(graded.off.sandbox).toMatchObject({ mode: "off", confined: false });
    expect(graded.off.text).toContain("file access");
    expect(graded.strict.text).not.toContain("file access");
  });
}

for (const user of USERS)
  describeOnLinux(`a submission graded by ${user.title}`, () => describeGrading(user));
