import { expect, test } from "vitest";
import { findCommand } from "../../../harness/common/machine.ts";
import { describeOnLinux } from "../../sandbox/support/programs.ts";
import { casejudge, grade } from "../../support/cli.ts";
import { verdictsOf } from "../../support/courses.ts";
import { folderWith } from "../../support/files.ts";
import { describeIf } from "../../support/requires.ts";
import { inC, READ_LINES, READ_VALUES } from "./programs.ts";

const IGNORING = { "cases/sum/problem.yaml": "prompts: ignore\n" };
const TOOLS = { c: "gcc", cpp: "g++", python: "python3", java: "javac", go: "go", rust: "rustc" };
const PROMPTING = READ_VALUES.c["scanf/sum.c"];

const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));
const courseWith = (cases, programs, others = IGNORING) =>
  folderWith({ ...under("cases/sum", cases), ...under("submissions", programs), ...others });
const ONE_CASE = { "sample/1.in": "20\n22\n", "sample/1.out": "42\n" };

describeOnLinux("prompts: ignore", () => {
  for (const language of Object.keys(READ_LINES)) {
    const tool = TOOLS[language];
    describeIf(!tool || findCommand(tool), `this needs ${tool}`, language, () => {
      test("passes each way of reading", async () => {
        const inputs = { "1.in": "20\n22\n", "2.in": "20\n22", "3.in": "20 22\n" };
        const answers = { "1.out": "42\n", "2.out": "42\n", "3.out": "42\n" };
        const programs = { ...READ_VALUES[language], ...READ_LINES[language] };
        const { result } = await grade(courseWith({ ...inputs, ...answers }, programs));
        for (const path of Object.keys(programs)) {
          const student = path.split("/")[0];
          const verdicts = verdictsOf(result(student)).slice(
            0,
            path in READ_LINES[language] ? 2 : 3,
          );
          expect(verdicts.join(" "), student).toMatch(/^AC AC( AC)?$/);
        }
      });
    });
  }

  test("shows a failure as a terminal would, with a diff that has no prompts", async () => {
    const programs = {
      "wrong/sum.c": PROMPTING.replace("a + b", "a - b"),
      "twice/sum.c": inC('printf("n: "); while (scanf("%ld", &a) > 0) printf("%ld\\n", b += a);'),
      "late/sum.c": inC(`setvbuf(stdout, 0, _IOFBF, 0); printf("Enter two: ");
        scanf("%ld%ld", &a, &b); printf("%ld\\n", a + b);`),
    };
    const { result } = await grade(courseWith(ONE_CASE, programs));
    expect(result("wrong").cases[0]).toMatchObject({
      verdict: "WA",
      message: expect.stringContaining('"-2"'),
      terminal: { text: "First: 20\nAnd the second\n22\n-2\nPress Enter to finish" },
    });
    expect(verdictsOf(result("twice"))).toEqual(["WA"]);
    expect(result("late").cases[0]).toMatchObject({ hint: expect.stringContaining("flush") });
  });

  test("drops the reference's prompts, from stored answers too", async () => {
    const cases = {
      "sample/1.in": "1 2\n",
      "2.in": "3\n4\n",
      "2.out": "First: And the second?\n7\nPress Enter to finish\n",
    };
    const programs = { "other/sum.c": READ_VALUES.c["until-end/sum.c"] };
    const course = courseWith(cases, programs, {
      ...IGNORING,
      "reference/sum.c": PROMPTING.replace("second", "second?"),
    });
    const { record, result } = await grade(course);
    expect(record.problems[0].cases.map(({ answer }) => answer.text)).toEqual(["3\n", "7\n"]);
    expect(verdictsOf(result("other"))).toEqual(["AC", "AC"]);
    expect((await casejudge(["verify"], { cwd: course })).exitCode).toBe(0);
  });

  test("refuses a reference whose output depends on how the input comes", async () => {
    const reference = { "reference/sum.js": READ_VALUES.javascript["one-chunk/sum.js"] };
    const course = courseWith(
      { "1.in": "1\n2\n" },
      { "a/sum.c": PROMPTING },
      { ...IGNORING, ...reference },
    );
    const { exitCode, stderr } = await grade(course);
    expect(exitCode).toBe(2);
    expect(stderr).toContain("when its input is typed");
  });

  test("gives a matcher the output without prompts", async () => {
    const cases = { "cases.yaml": '- { stdin: "1\\n1\\n", stdout: { contains: "2" } }\n' };
    const programs = {
      "right/sum.c": PROMPTING,
      "wrong/sum.c": inC('printf("Enter 2 numbers: "); scanf("%ld", &a); puts("3");'),
    };
    const { result } = await grade(courseWith(cases, programs));
    expect([result("right"), result("wrong")].flatMap(verdictsOf)).toEqual(["AC", "WA"]);
  });

  test("finds prompts in a long input, and gives JE past its limit", async () => {
    const cases = {
      "1.in": "1\n".repeat(3000),
      "1.out": "3000\n",
      "2.in": "1\n".repeat(101_000),
      "2.out": "101000\n",
    };
    const programs = {
      "each/sum.c": READ_VALUES.c["until-end/sum.c"],
      "once/sum.c": READ_VALUES.c["getchar/sum.c"],
    };
    const { result } = await grade(courseWith(cases, programs));
    expect(verdictsOf(result("each"))).toEqual(["AC", "JE"]);
    expect(verdictsOf(result("once"))).toEqual(["AC", "AC"]);
  });

  test("is refused without the sandbox", async () => {
    const course = courseWith(ONE_CASE, { "a/sum.c": PROMPTING });
    const { result } = await grade(course, ["--sandbox", "off"]);
    expect(result("a").cases[0]).toMatchObject({
      verdict: "JE",
      message: expect.stringContaining("needs the Linux sandbox"),
    });
  });

  test("is suggested where programs fail only for their prompts", async () => {
    const programs = { "a/sum.c": READ_VALUES.c["until-end/sum.c"] };
    const { record, result } = await grade(courseWith(ONE_CASE, programs, {}));
    expect(result("a").cases[0]).toMatchObject({ verdict: "WA", onlyPrompts: true });
    expect(record.warnings.join()).toContain("prompts: ignore");
  });
});
